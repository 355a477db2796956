import assert from "node:assert/strict";
import { test } from "node:test";

import { decodeProtectedHeader } from "jose";

import { until } from "../harness/wait.mjs";
import { pythonScript, run } from "./support/programs.mjs";
import { register, startSite, succeed } from "./support/site.mjs";

/** @typedef {import("../harness/server.mjs").Server} Server */

const GAME = "arena";

/** @type {(site: Server, audience: string, token: string) => Promise<any>} */
const verify = async (site, audience, token) =>
  JSON.parse(await run(["python", pythonScript("verify_token.py"), site.url, audience, token]));

/** @type {(site: Server, token: string) => Promise<string>} */
const getTicket = async (site, token) => (await succeed(site, "/auth/ticket", { token, body: { audience: GAME } })).ticket;

test("PyJWT verifies a ticket and an access token, and takes neither for the other", async (t) => {
  const site = await startSite(t);
  const { access_token, user } = await register(site, "Мира", { email: "mira@example.org", token_format: "jwt" });
  const ticket = await getTicket(site, access_token);

  const { claims } = await verify(site, GAME, ticket);
  assert.deepEqual([claims.sub, claims.username, claims.token_type], [user.id, "Мира", "ticket"]);
  assert.deepEqual(claims.entitlements, user.entitlements);
  assert.equal(claims.email, undefined);

  const api = `${site.url}/api/v1`;
  assert.equal((await verify(site, api, access_token)).claims.email, "mira@example.org");
  assert.deepEqual(await verify(site, api, ticket), { error: "InvalidAudienceError" });
  assert.deepEqual(await verify(site, GAME, access_token), { error: "InvalidAudienceError" });
});

test("PyJWT verifies an ES256 ticket", async (t) => {
  const site = await startSite(t, { GWAR_TICKET_ALGORITHM: "ES256" });
  const { token, user } = await register(site, "mira");
  const ticket = await getTicket(site, token);
  assert.deepEqual([decodeProtectedHeader(ticket).alg, (await verify(site, GAME, ticket)).claims?.sub], ["ES256", user.id]);
});

test("PyJWT verifies tickets from before and after a key rotation", async (t) => {
  const site = await startSite(t);
  const { token, user } = await register(site, "mira");
  const before = await getTicket(site, token);
  const { key: oldKey } = await verify(site, GAME, before);

  site.cli(["keys", "rotate"]);
  let after = before;
  await until("the new key signs", async () => {
    after = await getTicket(site, token);
    return decodeProtectedHeader(after).kid !== oldKey;
  });

  for (const ticket of [before, after]) assert.equal((await verify(site, GAME, ticket)).claims?.sub, user.id);
});
