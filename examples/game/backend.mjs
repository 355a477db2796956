// The game server's own way into gwar-auth, as a client. The page is never sent this file or the secret.
//
//   gwar-auth client add asteroid-mine --scope entitlements:write,events:read --json

import createClient from "openapi-fetch";
import { AUTH_URL } from "./settings.mjs";

const { GAME_CLIENT_ID: id, GAME_CLIENT_SECRET: secret } = process.env;

/** Without a client there is no shop, and a banned player plays on until their ticket ends. */
export const hasClient = Boolean(id && secret);

/** @type {import("openapi-fetch").Client<import("./api.d.ts").paths>} */
export const backend = createClient({
  baseUrl: AUTH_URL,
  headers: { Authorization: `Basic ${Buffer.from(`${id}:${secret}`).toString("base64")}` },
});
