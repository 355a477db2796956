import assert from "node:assert/strict";
import { test } from "node:test";

import * as oauth from "openid-client";

import { launchBrowser, newPage, press, signIn } from "../harness/browser.mjs";
import { defer } from "./support/programs.mjs";
import { call, register, startSite, succeed } from "./support/site.mjs";

/** @typedef {import("../harness/server.mjs").Server} Server */

/** @type {(site: Server, id: string, authentication: oauth.ClientAuth) => Promise<oauth.Configuration>} */
const discover = (site, id, authentication) =>
  oauth.discovery(new URL(site.url), id, undefined, authentication, {
    algorithm: "oauth2",
    execute: [oauth.allowInsecureRequests],
  });

for (const authentication of [oauth.ClientSecretBasic, oauth.ClientSecretPost]) {
  test(`openid-client discovers, introspects and revokes with ${authentication.name}`, async (t) => {
    const site = await startSite(t);
    const { client_id, client_secret } = site.addClient("shop");
    const client = await discover(site, client_id, authentication(client_secret));
    const mira = await register(site, "mira");
    const odo = await register(site, "odo", { token_format: "jwt" });

    const impostor = await discover(site, client_id, authentication("not-the-secret"));
    await assert.rejects(oauth.tokenIntrospection(impostor, mira.token), { status: 401 });

    for (const [user, token, revoked] of [
      [mira.user, mira.token, mira.token],
      [odo.user, odo.access_token, odo.refresh_token],
    ]) {
      const { active, sub, username } = await oauth.tokenIntrospection(client, token);
      assert.deepEqual([active, sub, username], [true, user.id, user.username]);

      await oauth.tokenRevocation(client, revoked);
      assert.deepEqual(await oauth.tokenIntrospection(client, token), { active: false });
      assert.equal((await call(site, "/auth/me", { token })).status, 401);
    }
    await oauth.tokenRevocation(client, "never-issued");
  });

  test(`openid-client gets a token for a server's routes with ${authentication.name}, and revokes it`, async (t) => {
    const site = await startSite(t);
    const { client_id, client_secret } = site.addClient("shop", "--scope", "users:read,events:read");
    const client = await discover(site, client_id, authentication(client_secret));
    const player = `/server/users/${(await register(site, "mira")).user.id}`;

    const { access_token: token, scope } = await oauth.clientCredentialsGrant(client, { scope: "users:read" });
    assert.equal(scope, "users:read");
    const { username, email } = await succeed(site, player, { token });
    assert.deepEqual([username, email], ["mira", null]);
    assert.equal((await call(site, "/server/events", { token })).status, 403);
    await assert.rejects(oauth.clientCredentialsGrant(client, { scope: "bans:write" }), { error: "invalid_scope" });

    await oauth.tokenRevocation(client, token);
    assert.equal((await call(site, player, { token })).status, 401);
    await succeed(site, player, { token: (await oauth.clientCredentialsGrant(client)).access_token });
  });
}

/**
 * A console asks to sign in, and the player answers in Chromium.
 * @param {import("node:test").TestContext} t
 * @param {"Approve" | "Deny"} decision
 */
async function deviceFlow(t, decision) {
  const site = await startSite(t);
  const player = site.createUser("mira", "admin");
  const client = await discover(site, site.addClient("living-room", "--public").client_id, oauth.None());
  const request = await oauth.initiateDeviceAuthorization(client, {});

  const browser = await launchBrowser();
  defer(t, () => browser.close());
  const page = await newPage(browser);
  await page.goto(String(request.verification_uri_complete));
  await signIn(page, site.url, player);
  assert.match(await page.innerText("main"), /living-room/);
  await press(page, decision);

  return { site, client, outcome: oauth.pollDeviceAuthorizationGrant(client, request) };
}

test("openid-client completes the device flow, refreshes, and can only play", async (t) => {
  const { site, client, outcome } = await deviceFlow(t, "Approve");
  const first = await outcome;
  const { access_token: token } = await oauth.refreshTokenGrant(client, String(first.refresh_token));

  const { username, role } = await succeed(site, "/auth/me", { token });
  assert.deepEqual([username, role], ["mira", "user"]);
  assert.equal((await call(site, "/auth/sessions", { token })).status, 403);
});

test("openid-client learns that the player denied the device", async (t) => {
  const { outcome } = await deviceFlow(t, "Deny");
  await assert.rejects(outcome, { error: "access_denied" });
});
