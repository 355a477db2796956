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

async function showPlayer() {
  const { data: player } = await auth.GET("/api/v1/auth/me");
  element("stranger").hidden = Boolean(player);
  element("player").hidden = !player;
  say(player ? `Welcome, ${player.display_name}.` : "Sign in to start mining.");
}

async function playAsGuest() {
  const { error } = await auth.POST("/api/v1/auth/guest", { body: { token_format: "cookie" } });
  if (error) throw new Error(error.message);
  await showPlayer();
}

async function mine() {
  const headers = { Authorization: `Bearer ${await currentTicket()}` };
  const response = await fetch("/mine", { method: "POST", headers });
  if (!response.ok) throw new Error("The game server turned you away.");
  const { miner, ore, capacity } = await response.json();
  say(`${miner} has ${ore} of ${capacity} ore.`);
}

/** @param {() => Promise<void>} action */
const showingErrors = (action) => () => action().catch((error) => say(error.message));

element("sign-in").setAttribute("href", `${AUTH_URL}/login?${new URLSearchParams({ next: location.href })}`);
element("account").setAttribute("href", `${AUTH_URL}/dashboard`);
element("guest").addEventListener("click", showingErrors(playAsGuest));
element("mine").addEventListener("click", showingErrors(mine));
await showingErrors(showPlayer)();
