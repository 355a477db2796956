// A game server that knows its players by their tickets. For that it needs no secret, only gwar-auth's
// public keys. Given a client (see backend.mjs), it also runs a shop and drops banned players.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { createRemoteJWKSet, errors, jwtVerify } from "jose";
import { hasClient } from "./backend.mjs";
import { bans, followFeed, isBanned } from "./feed.mjs";
import { AUDIENCE, AUTH_URL, GAME_PORT } from "./settings.mjs";
import { buySlots } from "./shop.mjs";

/** @typedef {{sub: string, username: string, token_type: string, entitlements: Record<string, number>}} Player */
/** @typedef {{status: number, type: string, body: string | Buffer}} Answer */
/** @typedef {import("node:http").ServerResponse} Response */

// Cached, and fetched again when a ticket names a new key.
const keys = createRemoteJWKSet(new URL(`${AUTH_URL}/.well-known/jwks.json`));

/**
 * The player that a ticket names, or null if the ticket is no good.
 * @param {string} ticket
 * @returns {Promise<Player | null>}
 */
async function admit(ticket) {
  try {
    const expected = { issuer: AUTH_URL, audience: AUDIENCE, algorithms: ["RS256", "ES256"] };
    const player = /** @type {Player} */ ((await jwtVerify(ticket, keys, expected)).payload);
    return player.token_type === "ticket" ? player : null;
  } catch (error) {
    if (error instanceof errors.JOSEError) return null;
    throw error;
  }
}

/**
 * Keyed by account id: names change, and a guest who signs up keeps the id.
 * @type {Map<string, number>}
 */
const oreByPlayer = new Map();

/** @param {Player} player */
function mine(player) {
  const capacity = player.entitlements.bank_slots ?? 0;
  const ore = Math.min((oreByPlayer.get(player.sub) ?? 0) + 1, capacity);
  oreByPlayer.set(player.sub, ore);
  return { miner: player.username, ore, capacity };
}

const FILES = new Map([
  ["/", { type: "text/html", source: import.meta.resolve("./index.html") }],
  ["/game.mjs", { type: "text/javascript", source: import.meta.resolve("./game.mjs") }],
  ["/settings.mjs", { type: "text/javascript", source: import.meta.resolve("./settings.mjs") }],
  ["/openapi-fetch.mjs", { type: "text/javascript", source: import.meta.resolve("openapi-fetch") }],
]);

/** @type {(status: number, value: object) => Answer} */
const json = (status, value) => ({ status, type: "application/json", body: `${JSON.stringify(value)}\n` });

/**
 * Stands for a game's live connection: an event stream that is open for as long as the player is welcome.
 * @param {Player} player
 * @param {Response} response
 */
function join(player, response) {
  const drop = () => response.end("data: banned\n\n");
  bans.once(player.sub, drop);
  response.on("close", () => bans.off(player.sub, drop));
  response.writeHead(200, { "Content-Type": "text/event-stream" }).flushHeaders();
}

/**
 * Gives nothing for a response that stays open.
 * @param {import("node:http").IncomingMessage} request
 * @param {Response} response
 * @returns {Promise<Answer | void>}
 */
async function answer({ method, url = "/", headers }, response) {
  const path = url.replace(/\?.*/, "");
  if (method === "POST") {
    const player = await admit(headers.authorization?.replace(/^Bearer /, "") ?? "");
    if (!player) return json(401, { error: "bad_ticket" });
    if (isBanned(player.sub)) return json(403, { error: "banned" });
    if (path === "/join") return join(player, response);
    if (path === "/mine") return json(200, mine(player));
    const order = /^\/shop\/([\w-]{1,64})$/.exec(path)?.[1];
    if (order && hasClient) return json(200, { capacity: await buySlots(player.sub, order) });
  }
  if (path === "/shop") return json(200, { open: hasClient });
  const file = FILES.get(path);
  if (!file) return json(404, { error: "not_found" });
  return { status: 200, type: file.type, body: await readFile(new URL(file.source)) };
}

createServer(async (request, response) => {
  const reply = await answer(request, response).catch((error) => {
    console.error(error);
    return json(503, { error: "unavailable" });
  });
  if (reply) response.writeHead(reply.status, { "Content-Type": `${reply.type}; charset=utf-8` }).end(reply.body);
}).listen(GAME_PORT, "127.0.0.1", () => console.log(`Asteroid Mine is at http://localhost:${GAME_PORT}`));

if (hasClient) followFeed();
