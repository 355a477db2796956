// Apple sends the player back with a form of its own site, which no Lax cookie comes with.
import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { test } from "node:test";

import { exportJWK, exportPKCS8, generateKeyPair, SignJWT } from "jose";

import { audit, launchBrowser, newPage, press } from "../harness/browser.mjs";
import { startServer } from "../harness/server.mjs";

const SERVICES_ID = "org.example.web";
const USER = JSON.stringify({ name: { firstName: "Pia", lastName: "Quill" } });

/** Listens on 127.0.0.1, which to a browser is another site than `localhost`. */
async function startApple() {
  const { privateKey, publicKey } = await generateKeyPair("RS256");
  let nonce = "";
  const listener = createServer(async (request, response) => {
    const { pathname, searchParams: asked } = new URL(request.url ?? "", "http://apple");
    if (pathname === "/auth/keys") return response.end(JSON.stringify({ keys: [await exportJWK(publicKey)] }));
    if (pathname === "/auth/token") {
      const token = new SignJWT({ iss: "https://appleid.apple.com", aud: SERVICES_ID, sub: "000123.ab.0042", nonce });
      const id_token = await token.setProtectedHeader({ alg: "RS256" }).setExpirationTime("10m").sign(privateKey);
      return response.end(JSON.stringify({ id_token }));
    }
    nonce = asked.get("nonce") ?? nonce;
    response.setHeader("content-type", "text/html").end(`<!doctype html><link rel="icon" href="data:,">
      <form method="post" action="${asked.get("redirect_uri")}">
      <input name="state" value="${asked.get("state")}"><input name="user" value='${USER}'>
      <button name="code" value="c0de">Continue</button>
      <button name="error" value="user_cancelled_authorize">Cancel</button></form>`);
  });
  await once(listener.listen(0, "127.0.0.1"), "listening");
  return { listener, url: `http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (listener.address()).port}` };
}

test("a player cancels, signs up and tries to link with Apple", async (t) => {
  const apple = await startApple();
  t.after(() => apple.listener.close());
  const server = await startServer({
    APPLE_CLIENT_ID: SERVICES_ID,
    APPLE_TEAM_ID: "TEAM123456",
    APPLE_KEY_ID: "KEY1234567",
    APPLE_PRIVATE_KEY: await exportPKCS8((await generateKeyPair("ES256", { extractable: true })).privateKey),
    APPLE_BASE_URL: apple.url,
    GWAR_GUESTS: "true",
    // For their buttons only.
    MICROSOFT_CLIENT_ID: "arcade",
    MICROSOFT_BASE_URL: apple.url,
    TWITCH_CLIENT_ID: "arcade",
    TWITCH_BASE_URL: apple.url,
  });
  t.after(() => server.stop());
  const browser = await launchBrowser();
  t.after(() => browser.close());
  const page = await newPage(browser);

  await page.goto(`${server.url}/login`);
  await press(page, "Continue with Apple", "link");
  await press(page, "Cancel");
  assert.match(await page.innerText("main"), /Signing in with Apple was cancelled/);
  await audit(page, "apple-cancelled");

  await press(page, "Continue with Apple", "link");
  await press(page, "Continue");
  assert.equal(await page.inputValue("[name=display_name]"), "Pia Quill");
  await press(page, "Create account");
  assert.equal(page.url(), `${server.url}/dashboard`);

  await page.goto(`${server.url}/settings/security`);
  await audit(page, "apple-linked");

  // Without the session's cookie on the way back, this would say that the trip has expired.
  const second = await newPage(browser);
  await second.goto(`${server.url}/login`);
  await press(second, "Play as guest");
  await second.goto(`${server.url}/settings/security`);
  await press(second, "Link Apple");
  await press(second, "Continue");
  assert.match(await second.innerText("main"), /another account/i);
});
