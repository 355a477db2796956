import assert from "node:assert/strict";
import { test } from "node:test";

import * as oidc from "openid-client";

import { assertQuiet } from "../harness/browser.mjs";
import {
  assertAtLogin,
  assertClaims,
  importBlock,
  listen,
  newPlayer,
  setUpApp,
  signInAndDecide,
} from "./support/apps.mjs";

test("openid-client as an app, checking signatures", async (t) => {
  const app = await setUpApp(t, "openid-client");
  const { site, origin } = app;
  const { config, startSignIn, finishSignIn, signOutUrl } = await importBlock(app);
  await listen(t, app.port, (_, response) => response.end("Companion"));

  /**
   * @param {Awaited<ReturnType<typeof newPlayer>>} player
   * @param {"Allow" | "Deny"} [decision]
   * @returns {ReturnType<typeof oidc.authorizationCodeGrant>}
   */
  async function authorize(player, decision) {
    const { url, checks } = await startSignIn();
    await player.page.goto(url.href);
    await signInAndDecide(site, player, decision);
    return finishSignIn(new URL(player.page.url()), checks);
  }

  await t.test("a player signs in, is known by their claims, and signs out of both", async (t) => {
    const mira = await newPlayer(t, site, "mira");
    const { page } = mira;
    const tokens = await authorize(mira);
    const expected = {
      sub: mira.id,
      preferred_username: "mira",
      email: mira.email,
      email_verified: true,
      role: "user",
      guest: false,
      restrictions: {},
    };
    assertClaims(tokens.claims(), expected);
    assertClaims(await oidc.fetchUserInfo(config, tokens.access_token, mira.id), expected);

    await page.goto(signOutUrl(tokens).href);
    assert.equal(page.url(), `${origin}/`);
    await page.goto((await startSignIn()).url.href);
    assertAtLogin(page, site);
    assertQuiet(page);
  });

  await t.test("a refresh brings the claims as they are now, until a ban", async (t) => {
    const odo = await newPlayer(t, site, "odo");
    const first = await authorize(odo);
    site.cli(["user", "ban", "odo", "--scope", "chat", "--reason", "Spam"]);
    const second = await oidc.refreshTokenGrant(config, String(first.refresh_token));
    assertClaims(second.claims(), { sub: odo.id, auth_time: first.claims()?.auth_time, restrictions: { chat: null } });
    await oidc.fetchUserInfo(config, second.access_token, odo.id);

    site.cli(["user", "ban", "odo", "--reason", "Cheating"]);
    await assert.rejects(oidc.fetchUserInfo(config, second.access_token, odo.id), { status: 401 });
    await assert.rejects(oidc.refreshTokenGrant(config, String(second.refresh_token)), { error: "invalid_grant" });
  });

  await t.test("it learns that the player said no", async (t) => {
    await assert.rejects(authorize(await newPlayer(t, site, "ada"), "Deny"), { error: "access_denied" });
  });
});
