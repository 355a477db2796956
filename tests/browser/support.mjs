// What the browser tests share: one Chromium to a file, and a server and players of their own to each test.
import assert from "node:assert/strict";
import { after } from "node:test";

import { assertQuiet, launchBrowser, newPage, press, signIn } from "../harness/browser.mjs";
import { totpCode } from "../harness/installed.mjs";
import { PASSWORD, startServer } from "../harness/server.mjs";

/** @typedef {import("playwright-core").Page} Page */
/** @typedef {import("node:test").TestContext} TestContext */

export const NEW_PASSWORD = "amber-glacier-lantern-28";

const browser = await launchBrowser();
after(() => browser.close());

/**
 * @param {TestContext} t
 * @param {Record<string, string>} [settings]
 */
export async function serve(t, settings) {
  const server = await startServer(settings);
  t.after(() => server.stop());
  return server;
}

/**
 * A browser with cookies of its own, which must get through the test without a script or CSP error.
 * @param {TestContext} t
 * @param {string} url
 * @param {import("playwright-core").BrowserContextOptions} [options]
 */
export async function visit(t, url, options) {
  const page = await newPage(browser, options);
  t.after(async () => {
    await page.context().close();
    assertQuiet(page);
  });
  await page.goto(url);
  return page;
}

/**
 * Makes an account, and signs it in in a new browser.
 * @param {TestContext} t
 * @param {import("../harness/server.mjs").Server} server
 * @param {string} username
 * @param {string} [role]
 */
export async function signInAs(t, server, username, role) {
  const page = await visit(t, `${server.url}/login`);
  await signIn(page, server.url, server.createUser(username, role));
  return page;
}

/**
 * Types into the fields with these labels, and presses the button of their form.
 * @param {Page} page
 * @param {Record<string, string>} fields
 * @param {string} button
 */
export async function submit(page, fields, button) {
  const form = page.locator("form").filter({ has: page.getByRole("button", { name: button, exact: true }) });
  for (const [label, value] of Object.entries(fields)) await form.getByLabel(label, { exact: true }).fill(value);
  await press(page, button);
}

/** @param {string} username */
export function signUpFields(username) {
  return { Username: username, Email: `${username}@example.org`, Password: PASSWORD, "Confirm password": PASSWORD };
}

/**
 * Registers `username` in a new browser.
 * @param {TestContext} t
 * @param {{ url: string }} server
 * @param {string} username
 */
export async function register(t, server, username) {
  const page = await visit(t, `${server.url}/register`);
  await submit(page, signUpFields(username), "Create account");
  return { page, username, email: `${username}@example.org`, password: PASSWORD };
}

/**
 * @param {Page} page
 * @param {string} path
 */
export function assertAt(page, path) {
  assert.equal(new URL(page.url()).pathname, path);
}

/**
 * @param {Page} page
 * @param {RegExp} words
 */
export async function assertSays(page, words) {
  assert.match(await page.innerText("main"), words);
}

/**
 * The field has the focus, is marked as wrong, and is described by this reason.
 * @param {Page} page
 * @param {string} name
 * @param {RegExp} reason
 */
export async function assertRefused(page, name, reason) {
  const field = page.locator(`[name=${name}][aria-invalid=true]:focus`);
  const [errorId] = String(await field.getAttribute("aria-describedby")).split(" ");
  assert.match(await page.innerText(`[id="${errorId}"]`), reason);
}

/** @param {Page} page */
export async function plugInAuthenticator(page) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("WebAuthn.enable");
  await devtools.send("WebAuthn.addVirtualAuthenticator", {
    options: { protocol: "ctap2", transport: "internal", hasResidentKey: true, hasUserVerification: true, isUserVerified: true },
  });
}

/**
 * The virtual authenticator would pick the autofill's suggestion before any button could be pressed.
 * @param {Page} page
 */
export function switchOffAutofill(page) {
  return page.addInitScript(() => {
    PublicKeyCredential.isConditionalMediationAvailable = async () => false;
  });
}

/**
 * @param {{ url: string }} server
 * @param {{ username: string, password: string }} player
 * @returns {Promise<string[]>} The recovery codes.
 */
export async function turnOnTotp(server, player) {
  /** @type {(route: string, body: object, token?: string) => Promise<any>} */
  const post = async (route, body, token) => {
    const headers = { "Content-Type": "application/json", Authorization: `Bearer ${token}` };
    return (await fetch(`${server.url}/api/v1${route}`, { method: "POST", headers, body: JSON.stringify(body) })).json();
  };
  const { token } = await post("/auth/login", player);
  const { secret } = await post("/auth/2fa/enable", {}, token);
  const factor = await post("/auth/2fa/verify", { code: totpCode(secret) }, token);
  return factor.recovery_codes;
}
