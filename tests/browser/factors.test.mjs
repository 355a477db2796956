// Authenticator codes, checked with zbarimg and oathtool, and passkeys, with Chromium's virtual authenticator.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";

import { audit, press, signIn } from "../harness/browser.mjs";
import { run, totpCode } from "../harness/installed.mjs";
import { assertAt, assertRefused, assertSays, plugInAuthenticator, register, serve, submit, switchOffAutofill } from "./support.mjs";

/** @typedef {import("./support.mjs").Page} Page */

/**
 * Reads the QR code from a screenshot of the whole page, as a phone's camera would.
 * @param {Page} page
 * @param {string} folder
 * @param {"light" | "dark"} colorScheme
 */
async function scan(page, folder, colorScheme) {
  const path = join(folder, `${colorScheme}.png`);
  await page.emulateMedia({ colorScheme });
  await page.screenshot({ path, fullPage: true });
  return run("zbarimg", ["--quiet", "--raw", "--nodbus", "-Sdisable", "-Sqrcode.enable", path]);
}

/**
 * Each code is good once, so a second one is taken from the next 30-second step.
 * @param {string} uri
 * @param {"now" | "now + 30 seconds"} when
 */
function codeFor(uri, when) {
  return totpCode(String(new URL(uri).searchParams.get("secret")), when);
}

test("a player scans the QR code, saves the recovery codes, and signs in with either kind of code", async (t) => {
  const server = await serve(t);
  const mira = await register(t, server, "mira");
  const { page } = mira;
  await press(page, "Two-factor", "link");
  await audit(page, "two-factor-off");
  await press(page, "Set up two-factor");
  const uri = await scan(page, server.folder, "dark");
  assert.match(uri, /^otpauth:\/\/totp\/Galactic%20War:mira\?secret=/);

  await submit(page, { "6-digit code": "12345" }, "Turn on");
  await assertRefused(page, "code", /not right/);
  assert.equal(await scan(page, server.folder, "light"), uri);
  await audit(page, "two-factor-setup-refused");
  await submit(page, { "6-digit code": codeFor(uri, "now") }, "Turn on");

  await audit(page, "two-factor-codes");
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("link", { name: "Download" }).click()]);
  const saved = (await readFile(await download.path(), "utf8")).match(/\w{4}-\w{4}-\w{4}/g) ?? [];
  assert.equal(saved.length, 10);
  assert.deepEqual(await page.locator(".codes li").allInnerTexts(), saved);
  await page.reload();
  assert.equal(await page.locator(".codes").count(), 0, "the codes are shown once");

  await press(page, "Sign out");
  await signIn(page, server.url, mira);
  await audit(page, "login-second-factor");
  await submit(page, { "Authenticator code": codeFor(uri, "now + 30 seconds") }, "Continue");
  await press(page, "Sign out");
  await signIn(page, server.url, mira);
  await press(page, "Use a recovery code", "link");
  await submit(page, { "Recovery code": saved[0] }, "Continue");

  await press(page, "Two-factor", "link");
  await assertSays(page, /9 left/);
  await audit(page, "two-factor-on");
  await submit(page, { "Authenticator or recovery code": saved[1] }, "Get new codes");
  const renewed = await page.locator(".codes li").first().innerText();
  await press(page, "I have saved them", "link");
  await submit(page, { "Authenticator or recovery code": saved[2] }, "Turn off");
  await assertRefused(page, "code", /not right/);
  await submit(page, { "Authenticator or recovery code": renewed }, "Turn off");
  await assertSays(page, /authentication is off/);
});

test("a player adds, renames, signs in with and removes a passkey", async (t) => {
  const server = await serve(t);
  const { page } = await register(t, server, "mira");
  await plugInAuthenticator(page);
  await switchOffAutofill(page);
  await press(page, "Security", "link");
  await submit(page, { "Passkey name (optional)": "Laptop" }, "Add a passkey");
  await page.getByRole("button", { name: "Add a passkey" }).click();
  await page.getByText("already has a passkey").waitFor();

  await page.getByLabel("Rename Laptop").click();
  await audit(page, "security-passkey");
  await submit(page, { "New name": "Blue key" }, "Save name");
  await press(page, "Sign out");
  await page.goto(`${server.url}/settings/security`);
  await press(page, "Sign in with a passkey");
  await assertSays(page, /Blue key.*Last used/s);

  await press(page, "Remove Blue key");
  await press(page, "Sign out");
  await press(page, "Sign in with a passkey");
  await assertSays(page, /passkey was not accepted/);
});

test("the browser's autofill signs a player in with a passkey and nothing typed", async (t) => {
  const server = await serve(t);
  const { page } = await register(t, server, "mira");
  await plugInAuthenticator(page);
  await press(page, "Security", "link");
  await press(page, "Add a passkey");

  await page.context().clearCookies();
  await page.goto(`${server.url}/login`, { waitUntil: "commit" });
  await page.waitForURL(`${server.url}/dashboard`);
  await assertSays(page, /mira@example\.org/);
});

test("adding a passkey long after signing in asks the player to sign in again, and leads back", async (t) => {
  const server = await serve(t, { GWAR_RECENT_SIGN_IN_MINUTES: "0.02" });
  const mira = await register(t, server, "mira");
  const { page } = mira;
  await plugInAuthenticator(page);
  await switchOffAutofill(page);
  await press(page, "Sign out");
  await page.getByLabel("Keep me signed in").check();
  await signIn(page, server.url, mira);
  await press(page, "Two-factor", "link");
  // The page asks for the password once the sign-in is no longer recent.
  while (await page.getByLabel("Your password", { exact: true }).isHidden()) await page.reload();

  await press(page, "Security", "link");
  await press(page, "Add a passkey");
  await assertSays(page, /Confirm that it is you/);
  assert.ok(await page.getByLabel("Keep me signed in").isChecked());
  await audit(page, "login-again");
  await server.restart({ GWAR_RECENT_SIGN_IN_MINUTES: "10" });
  await submit(page, { Password: mira.password }, "Sign in");
  assertAt(page, "/settings/security");
  await press(page, "Add a passkey");
  await assertSays(page, /passkey has been added/);
});
