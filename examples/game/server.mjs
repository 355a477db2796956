// A game server that knows its players by their tickets. It holds no secret, and asks gwar-auth
// for nothing but its public keys.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { createRemoteJWKSet, errors, jwtVerify } from "jose";
import { AUDIENCE, AUTH_URL, GAME_PORT } from "./settings.mjs";

/** @typedef {{sub: string, username: string, token_type: string, entitlements: Record<string, number>}} Player */
/** @typedef {{status: number, type: string, body: string | Buffer}} Answer */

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
 * @param {import("node:http").IncomingMessage} request
 * @returns {Promise<Answer>}
 */
async function answer({ method, url = "/", headers }) {
  if (method === "POST" && url === "/mine") {
    const player = await admit(headers.authorization?.replace(/^Bearer /, "") ?? "");
    return player ? json(200, mine(player)) : json(401, { error: "bad_ticket" });
  }
  const file = FILES.get(url.replace(/\?.*/, ""));
  if (!file) return json(404, { error: "not_found" });
  return { status: 200, type: file.type, body: await readFile(new URL(file.source)) };
}

createServer(async (request, response) => {
  const { status, type, body } = await answer(request).catch((error) => {
    console.error(error);
    return json(503, { error: "unavailable" });
  });
  response.writeHead(status, { "Content-Type": `${type}; charset=utf-8` }).end(body);
}).listen(GAME_PORT, "127.0.0.1", () => console.log(`Asteroid Mine is at http://localhost:${GAME_PORT}`));
