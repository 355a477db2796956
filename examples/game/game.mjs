// The game's page. gwar-auth's own pages sign the player in; this one learns who that is from the
// cookie, and proves it to the game server with a ticket.

import createClient from "openapi-fetch";
import { AUDIENCE, AUTH_URL } from "./settings.mjs";

/**
 * `npm run typecheck` makes api.d.ts from docs/openapi.json and checks every call against it.
 * @type {import("openapi-fetch").Client<import("./api.d.ts").paths>}
 */
const auth = createClient({ baseUrl: AUTH_URL, credentials: "include" });

/** @param {string} id */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} text */
function say(text) {
  element("status").textContent = text;
}

let ticket = { value: "", renewAt: 0 };

async function currentTicket() {
  if (Date.now() >= ticket.renewAt) {
    const { data, error } = await auth.POST("/api/v1/auth/ticket", { body: { audience: AUDIENCE } });
    if (!data) throw new Error(error.message);
    ticket = { value: data.ticket, renewAt: Date.now() + (data.expires_in * 1000) / 2 };
  }
  return ticket.value;
}

/** @param {string} path */
async function askGameServer(path) {
  const response = await fetch(path, { method: "POST", headers: { Authorization: `Bearer ${await currentTicket()}` } });
  if (response.status >= 500) throw new Error("That did not work. Try again.");
  if (!response.ok) throw new Error("The game server turned you away.");
  return response;
}

/** Ends when the game server drops the player. */
async function stayConnected() {
  const stream = await askGameServer("/join");
  const lastWords = await stream.text().catch(() => "");
  element("player").hidden = true;
  say(lastWords.includes("banned") ? "You have been banned." : "The connection is lost. Reload to play on.");
}

async function showPlayer() {
  const { data: player } = await auth.GET("/api/v1/auth/me");
  element("stranger").hidden = Boolean(player);
  element("player").hidden = !player;
  say(player ? `Welcome, ${player.display_name}.` : "Sign in to start mining.");
  if (!player) return;
  element("buy").hidden = !(await (await fetch("/shop")).json()).open;
  await stayConnected();
}

async function playAsGuest() {
  const { error } = await auth.POST("/api/v1/auth/guest", { body: { token_format: "cookie" } });
  if (error) throw new Error(error.message);
  await showPlayer();
}

async function mine() {
  const { miner, ore, capacity } = await (await askGameServer("/mine")).json();
  say(`${miner} has ${ore} of ${capacity} ore.`);
}

// Kept until its answer has come, so that a second click after a failure repeats the order and buys nothing more.
let order = crypto.randomUUID();

async function buy() {
  const { capacity } = await (await askGameServer(`/shop/${order}`)).json();
  order = crypto.randomUUID();
  // The ticket in hand names the old capacity.
  ticket.renewAt = 0;
  say(`Your bank now holds ${capacity} ore.`);
}

/** @param {() => Promise<void>} action */
const showingErrors = (action) => () => action().catch((error) => say(error.message));

element("sign-in").setAttribute("href", `${AUTH_URL}/login?${new URLSearchParams({ next: location.href })}`);
element("account").setAttribute("href", `${AUTH_URL}/dashboard`);
element("guest").addEventListener("click", showingErrors(playAsGuest));
element("mine").addEventListener("click", showingErrors(mine));
element("buy").addEventListener("click", showingErrors(buy));
showingErrors(showPlayer)();
