import assert from "node:assert/strict";
import { test } from "node:test";

import * as oauth from "openid-client";

import { launchBrowser, newPage, press, signIn } from "../harness/browser.mjs";
import { defer } from "./support/programs.mjs";
import { call, register, startSite, succeed } from "./support/site.mjs";

/** @typedef {import("../harness/server.mjs").Server} Server */

/** @type {(site: Server, ...args: string[]) => { client_id: string, client_secret: string }} */
const addClient = (site, ...args) => JSON.parse(site.cli(["client", "add", ...args, "--json"]));

/** @type {(site: Server, id: string, authentication: oauth.ClientAuth) => Promise<oauth.Configuration>} */
const discover = (site, id, authentication) =>
  oauth.discovery(new URL(site.url), id, undefined, authentication, {
    algorithm: "oauth2",
    execute: [oauth.allowInsecureRequests],
  });

for (const authentication of [oauth.ClientSecretBasic, oauth.ClientSecretPost]) {
  test(`openid-client discovers, introspects and revokes with ${authentication.name}`, async (t) => {
    const site = await startSite(t);
    const { client_id, client_secret } = addClient(site, "shop");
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
}

/**
 * A console asks to sign in, and the player answers in Chromium.
 * @param {import("node:test").TestContext} t
 * @param {"Approve" | "Deny"} decision
 */
async function deviceFlow(t, decision) {
  const site = await startSite(t);
  const player = site.createUser("mira", "admin");
  const client = await discover(site, addClient(site, "living-room", "--public").client_id, oauth.None());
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
