// A game signs its player in through a popup, and keeps its hold on that window all the way.
import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { test } from "node:test";

import { press, signIn } from "../harness/browser.mjs";
import { startIssuer } from "../harness/issuer.mjs";
import { freePort } from "../harness/server.mjs";
import { assertAt, assertSays, serve, signUpFields, submit, turnOnTotp, visit } from "./support.mjs";

/** @typedef {import("./support.mjs").Page} Page */
/** @typedef {import("node:test").TestContext} TestContext */

const GAME_PAGE = `<!doctype html><title>Game</title><link rel="icon" href="data:,">
<script>
  opener?.postMessage("signed in", location.origin);
  onmessage = ({ data }) => (document.title = data);
</script>`;

/**
 * A game on an origin of its own, and a server with a provider.
 * @param {TestContext} t
 */
async function stage(t) {
  const game = createServer((_, response) => response.setHeader("content-type", "text/html").end(GAME_PAGE));
  await once(game.listen(0, "127.0.0.1"), "listening");
  t.after(() => game.close().closeAllConnections());
  const gameUrl = `http://localhost:${/** @type {import("node:net").AddressInfo} */ (game.address()).port}`;
  const port = await freePort();
  const issuer = await startIssuer(`http://localhost:${port}/auth/oidc/callback`);
  t.after(() => issuer.stop());
  const settings = { APP_PORT: String(port), GWAR_GUESTS: "true", GWAR_ALLOWED_ORIGINS: gameUrl };
  const server = await serve(t, { ...issuer.settings, ...settings });
  return { server, gameUrl, login: `${server.url}/login?next=${gameUrl}/done` };
}

/**
 * Lets the game, in a new browser, open `url` in a popup.
 * @param {TestContext} t
 * @param {string} gameUrl
 * @param {string} url
 */
async function openPopup(t, gameUrl, url) {
  const game = await visit(t, gameUrl);
  const opening = game.waitForEvent("popup");
  await game.evaluate(`void (window.popup = open(${JSON.stringify(url)}, "login", "popup,width=500,height=900"))`);
  const popup = await opening;
  await popup.waitForURL(url);
  const isHeld = async () => (await popup.evaluate("opener !== null")) && !(await game.evaluate("popup.closed"));
  return {
    popup,
    isHeld,
    assertHeld: async () => assert.ok(await isHeld(), `cut off at ${popup.url()}`),
    async assertHeard() {
      assertAt(popup, "/done");
      await game.waitForFunction("document.title === 'signed in'");
    },
  };
}

/**
 * Goes on as a link would. The address bar may cut a window off by itself.
 * @param {Page} popup
 * @param {string} url
 */
async function go(popup, url) {
  await Promise.all([popup.waitForEvent("load"), popup.evaluate((url) => void (location.href = url), url)]);
}

test("the game holds its popup through refusals, error pages, recovery and a second factor", async (t) => {
  const { server, gameUrl, login } = await stage(t);
  const mira = server.createUser("mira");
  const [recoveryCode] = await turnOnTotp(server, mira);

  const { popup, assertHeld, assertHeard } = await openPopup(t, gameUrl, login);
  await assertHeld();
  await signIn(popup, server.url, { ...mira, password: "a wrong one" });
  await assertHeld();
  const reset = JSON.parse(server.cli(["user", "reset-link", "mira", "--json"])).link;
  const detours = ["/nowhere", "/forgot-password", "/reset-password?token=dead", "/verify-email", "/resend-verification"];
  // A stranger only passes through these two, on the way to the login page.
  for (const url of [...[...detours, "/settings/profile", "/device"].map((path) => server.url + path), reset, login]) {
    await go(popup, url);
    await assertHeld();
  }
  await signIn(popup, server.url, mira);
  assertAt(popup, "/login/2fa");
  await assertHeld();
  await popup.locator("[name=code]").first().fill(recoveryCode);
  await Promise.all([popup.waitForEvent("load"), popup.keyboard.press("Enter")]);
  await assertHeard();
});

test("the game holds its popup through a provider's pages, a cancelled trip and a failed one", async (t) => {
  const { server, gameUrl, login } = await stage(t);
  const { popup, assertHeld, assertHeard } = await openPopup(t, gameUrl, login);
  await press(popup, "Continue with Campus", "link");
  await press(popup, "Cancel");
  await assertSays(popup, /cancelled/);
  await assertHeld();
  await go(popup, `${server.url}/auth/oidc/callback?state=stale&code=stale`);
  await assertHeld();

  await go(popup, login);
  await press(popup, "Continue with Campus", "link");
  await popup.fill("[name=student]", "pquill");
  await press(popup, "Allow");
  assertAt(popup, "/auth/oidc/sign-up");
  await assertHeld();
  await press(popup, "Create account");
  await assertHeard();
});

test("the game hears from a popup in which a player signs up, plays as a guest or restores an account", async (t) => {
  const { server, gameUrl, login } = await stage(t);
  const signingUp = await openPopup(t, gameUrl, login.replace("/login", "/register"));
  await submit(signingUp.popup, signUpFields("noor"), "Create account");
  await signingUp.assertHeard();

  const playing = await openPopup(t, gameUrl, login);
  await press(playing.popup, "Play as guest");
  await playing.assertHeard();

  const mira = server.createUser("mira");
  server.cli(["user", "delete", "mira"]);
  const restoring = await openPopup(t, gameUrl, login);
  await signIn(restoring.popup, server.url, mira);
  assertAt(restoring.popup, "/login/restore");
  await restoring.assertHeld();
});

test("the settings and admin pages cut the popup off, and the dashboard does not", async (t) => {
  const { server, gameUrl } = await stage(t);
  const admin = server.createUser("mira", "admin");
  for (const path of ["/settings/security", "/admin", "//admin//users/"]) {
    const { popup, isHeld, assertHeld } = await openPopup(t, gameUrl, `${server.url}/login`);
    await signIn(popup, server.url, admin);
    assertAt(popup, "/dashboard");
    await assertHeld();
    await go(popup, server.url + path);
    assert.equal(await isHeld(), false, path);
  }
});
