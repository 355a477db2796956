// Signing in to an app on another site, by every way in, under our CSP and under a path.
import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { test } from "node:test";

import { decodeJwt } from "jose";

import { audit, press, signIn } from "../harness/browser.mjs";
import { startIssuer } from "../harness/issuer.mjs";
import { basic, freePort } from "../harness/server.mjs";
import {
  assertAt,
  assertSays,
  plugInAuthenticator,
  serve,
  signUpFields,
  submit,
  switchOffAutofill,
  turnOnTotp,
  visit,
} from "./support.mjs";

/** @typedef {import("./support.mjs").Page} Page */
/** @typedef {import("node:test").TestContext} TestContext */

const NAME = "Pilots' <b>Forum</b>";

/**
 * A server under a path, with a provider, and an app whose callback leads on to a third origin, as many do.
 * @param {TestContext} t
 * @param {Record<string, string>} [settings]
 */
async function stage(t, settings) {
  const app = createServer(async (request, response) => {
    const { pathname, search } = new URL(request.url ?? "", "http://app");
    if (pathname === "/callback") {
      const answer = request.method === "POST" ? `?${await text(request)}&posted` : search;
      response.writeHead(303, { location: `${landing}${answer}` }).end();
    } else {
      response.setHeader("content-type", "text/html").end('<!doctype html><title>App</title><link rel="icon" href="data:,">');
    }
  });
  await once(app.listen(0, "127.0.0.1"), "listening");
  t.after(() => app.close().closeAllConnections());
  const appPort = /** @type {import("node:net").AddressInfo} */ (app.address()).port;
  const [home, landing] = [`http://127.0.0.1:${appPort}`, `http://localhost:${appPort}/landing`];

  const port = await freePort();
  const url = `http://localhost:${port}/accounts`;
  const issuer = await startIssuer(`${url}/auth/oidc/callback`);
  t.after(() => issuer.stop());
  const server = await serve(t, { ...issuer.settings, APP_PORT: String(port), GWAR_PUBLIC_URL: url, ...settings });
  const redirect_uri = `${home}/callback`;
  const client = server.addClient(NAME, "--redirect-uri", redirect_uri, "--post-logout-uri", redirect_uri);

  return {
    server,
    client,
    home,
    /** @param {Record<string, string>} [changes] */
    authorize(changes) {
      const usual = { client_id: client.client_id, redirect_uri, response_type: "code", scope: "openid profile email" };
      return `${url}/oauth/authorize?${new URLSearchParams({ ...usual, state: "s 1", ...changes })}`;
    },
    /**
     * The claims of whoever has arrived at the app.
     * @param {Page} page
     */
    async arrival(page) {
      await page.waitForURL(`${landing}?*`);
      const { code, state } = Object.fromEntries(new URL(page.url()).searchParams);
      assert.equal(state, "s 1");
      const body = new URLSearchParams({ grant_type: "authorization_code", code, redirect_uri });
      const response = await fetch(`${url}/oauth/token`, { method: "POST", body, headers: { Authorization: basic(client) } });
      return decodeJwt((await response.json()).id_token);
    },
  };
}

test("a new player signs up, verifies the address from the consent page, and later disconnects the app", async (t) => {
  const { server, client, authorize, arrival } = await stage(t);
  const scope = "openid profile email game offline_access";
  const page = await visit(t, authorize({ prompt: "create", scope }));
  await submit(page, signUpFields("mira"), "Create account");
  await assertSays(page, /Sign in to Pilots' <b>Forum<\/b>\?/);
  await audit(page, "app-consent");
  await press(page, "Verify it now", "link");
  await page.goto((await server.inbox.take("mira@example.org")).links[0]);
  await press(page, "Verify email address");
  await press(page, "Allow");
  assert.equal((await arrival(page)).email, "mira@example.org");

  await page.goto(authorize({ response_mode: "form_post" }), { waitUntil: "commit" });
  await arrival(page);
  assert.match(page.url(), /&posted$/);

  server.cli(["user", "role", "mira", "admin"]);
  await page.goto(`${server.url}/admin/clients/${client.client_id}`);
  await audit(page, "admin-app");
  await page.goto(`${server.url}/settings/sessions`);
  await press(page, "Manage apps", "link");
  await audit(page, "apps");
  await press(page, "Disconnect");
  await assertSays(page, /Pilots' <b>Forum<\/b> has been disconnected/);
  await page.goto(authorize());
  await press(page, "Deny");
  assert.equal(new URL(page.url()).searchParams.get("error"), "access_denied");

  await page.goto(authorize({ redirect_uri: "https://elsewhere.example/" }));
  await audit(page, "app-refused");
  await page.goto(`${server.url}/oauth/logout?post_logout_redirect_uri=https://elsewhere.example/`);
  await audit(page, "app-logout");
});

test("without JavaScript, a deleted account with TOTP comes back, is posted to the app, and signs out from there", async (t) => {
  const { server, client, home, authorize, arrival } = await stage(t);
  const mira = server.createUser("mira");
  const [first, second] = await turnOnTotp(server, mira);
  server.cli(["user", "delete", "mira"]);
  const page = await visit(t, authorize({ response_mode: "form_post" }), { javaScriptEnabled: false });
  await signIn(page, server.url, mira);
  await press(page, "Restore my account");
  await submit(page, { "Authenticator code": first }, "Continue");
  await press(page, "Allow");
  await press(page, "Continue");
  const before = await arrival(page);

  // With no consent page between, the last form of the sign-in leads straight to the app.
  await page.goto(authorize({ prompt: "login" }));
  await signIn(page, server.url, mira);
  await submit(page, { "Authenticator code": second }, "Continue");
  assert.equal((await arrival(page)).sid, before.sid);

  const way = new URLSearchParams({ client_id: client.client_id, post_logout_redirect_uri: `${home}/callback` });
  await page.goto(`${server.url}/oauth/logout?${way}`);
  await press(page, "Sign out");
  assertAt(page, "/landing");
  await page.goto(`${server.url}/dashboard`);
  assertAt(page, "/accounts/login");
});

test("an app keeps its hold on a popup through a provider and a passkey, and may post its request", async (t) => {
  const { server, home, authorize, arrival } = await stage(t);
  const app = await visit(t, home);
  /** @param {string} url */
  const openPopup = async (url) => {
    const opening = app.waitForEvent("popup");
    await app.evaluate(`void (window.popup = open(${JSON.stringify(url)}, "_blank", "popup,width=500,height=900"))`);
    return opening;
  };
  /** @param {Page} popup */
  const assertHeld = async (popup) => assert.ok((await popup.evaluate("opener !== null")) && !(await app.evaluate("popup.closed")));

  const popup = await openPopup(authorize());
  await popup.getByText("Sign in to continue").waitFor();
  await press(popup, "Continue with Campus", "link");
  await popup.fill("[name=student]", "pquill");
  await press(popup, "Allow");
  await press(popup, "Create account");
  await press(popup, "Allow");
  assert.equal((await arrival(popup)).preferred_username, "pquill");
  await assertHeld(popup);

  const again = await openPopup(home);
  await plugInAuthenticator(again);
  await switchOffAutofill(again);
  const fields = [...new URL(authorize()).searchParams].map(([name, value]) => `<input name="${name}" value="${value}">`);
  await again.setContent(`<form method="post" action="${server.url}/oauth/authorize">${fields.join("")}<button>Go</button></form>`);
  await press(again, "Go");
  await arrival(again);
  await assertHeld(again);

  await again.goto(`${server.url}/settings/security`);
  await press(again, "Add a passkey");
  await press(again, "Sign out");
  await again.goto(authorize());
  await press(again, "Sign in with a passkey");
  assert.equal((await arrival(again)).preferred_username, "pquill");
});

test("where an address must be verified, a sign-up comes back to the app by the mailed link", async (t) => {
  const { server, authorize, arrival } = await stage(t, { GWAR_REQUIRE_VERIFIED_EMAIL: "true" });
  const page = await visit(t, authorize());
  await audit(page, "app-login");
  await press(page, "Create an account", "link");
  const fields = signUpFields("noor");
  await submit(page, fields, "Create account");
  await page.goto((await server.inbox.take("noor@example.org")).links[0]);
  await press(page, "Verify email address");
  await signIn(page, server.url, { username: "noor", password: fields.Password });
  await press(page, "Allow");
  assert.equal((await arrival(page)).email_verified, true);
});
