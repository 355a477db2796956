// A real OpenID provider signs players in through Chromium.
import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { after, before, test } from "node:test";

import { assertQuiet, audit, launchBrowser, newPage, press, signIn } from "../harness/browser.mjs";
import { startIssuer } from "../harness/issuer.mjs";
import { freePort, startServer } from "../harness/server.mjs";

/** @typedef {import("playwright-core").Page} Page */

const game = createServer((_, response) => response.setHeader("content-type", "text/html").end("<title>Lobby</title>"));
let gameUrl = "";
/** @type {Awaited<ReturnType<typeof startIssuer>>} */
let issuer;
/** @type {import("../harness/server.mjs").Server} */
let server;
/** @type {import("playwright-core").Browser} */
let browser;

before(async () => {
  await once(game.listen(0, "127.0.0.1"), "listening");
  gameUrl = `http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (game.address()).port}`;
  const port = await freePort();
  issuer = await startIssuer(`http://localhost:${port}/auth/oidc/callback`);
  server = await startServer({
    ...issuer.settings,
    APP_PORT: String(port),
    GWAR_GUESTS: "true",
    GWAR_ALLOWED_ORIGINS: gameUrl,
    // For its button only.
    STEAM_ENABLED: "true",
    STEAM_BASE_URL: issuer.url,
  });
  browser = await launchBrowser();
});

after(async () => {
  await browser?.close();
  await server?.stop();
  issuer?.stop();
  game.close();
});

/**
 * Logs in on the issuer's page.
 * @param {Page} page
 * @param {string} student
 */
async function allow(page, student) {
  assert.equal(new URL(page.url()).origin, issuer.url);
  await page.fill("[name=student]", student);
  await press(page, "Allow");
}

/** @param {Page} page */
async function me(page) {
  return (await page.request.get(`${server.url}/api/v1/auth/me`)).json();
}

test("a new player signs up, and later signs in again and stays signed in", async () => {
  const page = await newPage(browser);
  await page.goto(`${server.url}/register`);
  await audit(page, "providers-register");
  await press(page, "Continue with Campus", "link");
  await allow(page, "pquill");
  assert.equal(await page.inputValue("[name=username]"), "pquill");
  await audit(page, "providers-sign-up");

  await page.fill("[name=username]", "admin");
  await press(page, "Create account");
  await audit(page, "providers-sign-up-refused");
  await page.fill("[name=username]", "pia");
  await press(page, "Create account");
  const user = await me(page);
  assert.deepEqual([user.username, user.display_name, user.email, user.email_verified], ["pia", "Pia Quill", "pquill@example.org", true]);

  await press(page, "Sign out");
  await page.check("[name=remember]");
  await press(page, "Continue with Campus", "link");
  assert.equal(page.url(), `${server.url}/dashboard`);
  assert.equal((await me(page)).id, user.id);
  const { sessions } = await (await page.request.get(`${server.url}/api/v1/auth/sessions`)).json();
  const days = (Date.parse(sessions[0].expires_at) - Date.parse(sessions[0].created_at)) / 86_400_000;
  assert.equal(Math.round(days), 30);
  assertQuiet(page);
});

test("without JavaScript, and from another name of the host, a sign-up ends in the game", async () => {
  const page = await newPage(browser, { javaScriptEnabled: false });
  await page.goto(`${server.url.replace("localhost", "127.0.0.1")}/login?next=${gameUrl}/lobby`);
  await press(page, "Continue with Campus", "link");
  await allow(page, "vega");
  await press(page, "Create account");
  assert.equal(page.url(), `${gameUrl}/lobby`);
  assertQuiet(page);
});

test("Cancel at the provider returns to the login page, and a used callback offers to start again", async () => {
  const page = await newPage(browser);
  await page.goto(`${server.url}/auth/oidc`);
  const callback = page.waitForRequest(/\/auth\/oidc\/callback/);
  await press(page, "Cancel");
  assert.equal(page.url(), `${server.url}/login`);
  assert.match(await page.innerText("main"), /was cancelled/);
  await audit(page, "providers-cancelled");

  await page.goto((await callback).url());
  await audit(page, "providers-expired");
  await press(page, "Try again", "link");
  assert.equal(new URL(page.url()).origin, issuer.url);
});

test("a player whose address already has an account signs in there, links and unlinks", async () => {
  const mira = server.createUser("mira");
  const page = await newPage(browser);
  await page.goto(`${server.url}/auth/oidc`);
  await allow(page, "mira");
  await audit(page, "providers-address-in-use");
  await press(page, "Sign in to that account", "link");
  await signIn(page, server.url, mira);

  await press(page, "Link Campus");
  await allow(page, "mira");
  assert.match(await page.innerText("main"), /Campus is now linked/);
  await audit(page, "providers-security");
  await press(page, "Unlink Campus");
  assert.match(await page.innerText("main"), /Campus is no longer linked/);
  assertQuiet(page);
});

test("after a reset a player is told of a provider that is still linked, and is led to where it is removed", async () => {
  const kai = server.createUser("kai");
  const page = await newPage(browser);
  await signIn(page, server.url, kai);
  await press(page, "Security", "link");
  await press(page, "Link Campus");
  await allow(page, "intruder");

  await page.goto(JSON.parse(server.cli(["user", "reset-link", "kai", "--json"])).link);
  const password = "amber-glacier-lantern-28";
  for (const name of ["password", "confirm_password"]) await page.fill(`[name=${name}]`, password);
  await press(page, "Change password");
  assert.match(await page.innerText("main"), /also open the account: .*Campus/);
  await audit(page, "providers-after-reset");
  await signIn(page, server.url, { ...kai, password });
  await press(page, "Unlink Campus");
  assert.match(await page.innerText("main"), /Campus is no longer linked/);
});

test("a guest keeps the account by continuing with the provider", async () => {
  const page = await newPage(browser);
  await page.goto(`${server.url}/login`);
  await press(page, "Play as guest");
  const guest = await me(page);
  await page.goto(`${server.url}/auth/oidc`);
  await allow(page, "noor");
  await audit(page, "providers-sign-up-as-guest");
  await page.goto(`${server.url}/guest/upgrade`);
  await audit(page, "providers-upgrade");
  await press(page, "Continue with Campus");
  await allow(page, "noor");
  const user = await me(page);
  assert.deepEqual([user.id, user.guest, user.email], [guest.id, false, "noor@example.org"]);
  assertQuiet(page);
});

test("a provider that has gone down gives a calm page, and the log the cause", async () => {
  const page = await newPage(browser);
  // So that it has no discovery document in memory.
  await server.restart();
  issuer.stop();
  await page.goto(`${server.url}/auth/oidc`);
  assert.match(await page.innerText("h1"), /Campus is not answering/);
  await audit(page, "providers-down");
  assert.match(server.log, /down or unreachable/);
});
