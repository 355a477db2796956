import assert from "node:assert/strict";
import { test } from "node:test";

import { assertQuiet, audit, launchBrowser, newPage, press, signIn } from "../harness/browser.mjs";
import { startServer } from "../harness/server.mjs";

/** @typedef {import("playwright-core").Page} Page */

/**
 * A server with an admin who is signed in on `page`, and the player mira.
 * @param {import("node:test").TestContext} t
 * @param {import("playwright-core").BrowserContextOptions} [options]
 */
async function asAdmin(t, options) {
  const [server, browser] = await Promise.all([startServer({ GWAR_REGISTRATION: "invite" }), launchBrowser()]);
  t.after(() => Promise.all([browser.close(), server.stop()]));
  const mira = server.createUser("mira");
  const page = await newPage(browser, options);
  await signIn(page, server.url, server.createUser("ada", "admin"));
  await press(page, "Admin", "link");
  return { server, browser, page, mira };
}

/**
 * @param {Page} page
 * @param {RegExp} words
 */
async function assertSays(page, words) {
  assert.match(await page.locator("main").innerText(), words);
}

test("without JavaScript, an admin finds a player, bans, unbans and cleans up", async (t) => {
  const { server, browser, page, mira } = await asAdmin(t, { javaScriptEnabled: false });
  const player = await newPage(browser);
  await signIn(player, server.url, mira);

  await press(page, "Players", "link");
  await page.getByLabel("Name, email or id").fill("MIR");
  await press(page, "Search");
  assert.equal(await page.locator("tbody tr").count(), 1);
  await press(page, "mira", "link");
  await press(page, "Ban player", "link");
  await page.getByLabel("Reason").fill("<b>Botting</b>");
  await page.getByLabel("For how long").fill("7d");
  await press(page, "Ban player");
  await assertSays(page, /Banned until .+ Reason: <b>Botting<\/b>/);

  await player.reload();
  await signIn(player, server.url, mira);
  await assertSays(player, /<b>Botting<\/b>/);
  await press(page, "Lift ban");
  await signIn(player, server.url, mira);
  assert.equal(player.url(), `${server.url}/dashboard`);

  await press(page, "Sessions", "link");
  await press(page, "Clean up now");
  await assertSays(page, /Removed 0 expired sessions/);
  await press(page, "Audit trail", "link");
  await page.getByLabel("By", { exact: true }).selectOption("Staff and commands");
  await press(page, "Filter");
  await assertSays(page, /Cleanup run[^]+Ban lifted[^]+Banned/);
  assertQuiet(page);
});

test("every admin page is accessible and fits a phone", async (t) => {
  const { server, page } = await asAdmin(t);
  await audit(page, "admin-overview");

  await press(page, "Players", "link");
  await press(page, "New account", "link");
  const longest = "w".repeat(50);
  await page.getByLabel("Username").fill(longest);
  await page.getByLabel("Email").fill(`${longest}@example.org`);
  for (const field of ["password", "confirm_password"]) await page.fill(`[name=${field}]`, "password");
  await press(page, "Create account");
  await audit(page, "admin-new-account-refused");

  server.createUser(longest, "contributor");
  server.cli(["user", "ban", longest, "--reason", "x".repeat(200)]);
  server.cli(["user", "entitle", longest, "bank_slots", "200", "--for", "30d"]);
  await press(page, "Players", "link");
  await audit(page, "admin-players");
  await press(page, longest, "link");
  await press(page, "Set entitlement", "link");
  await page.getByLabel("Value").fill("lots");
  await press(page, "Set entitlement");
  await audit(page, "admin-entitlement-refused");
  await press(page, "Cancel", "link");
  await press(page, "Delete account", "link");
  await audit(page, "admin-delete");
  await press(page, "Delete account");
  await press(page, "Make reset link", "link");
  await press(page, "Make reset link");
  await audit(page, "admin-player-in-trouble");

  await press(page, "Sessions", "link");
  await audit(page, "admin-sessions");
  await press(page, "ada", "link");
  await audit(page, "admin-player");
  await press(page, "End", "link");
  await audit(page, "admin-end-session");
  await press(page, "Cancel", "link");
  await press(page, "Change role", "link");
  await page.getByLabel("Role").selectOption("User");
  await press(page, "Change role");
  await assertSays(page, /last admin/);
  await audit(page, "admin-role-refused");

  await press(page, "Audit trail", "link");
  await audit(page, "admin-audit");
  await press(page, "Invites", "link");
  await press(page, "Make invite");
  await audit(page, "admin-invites");
  await press(page, "Revoke", "link");
  await audit(page, "admin-revoke");
  await press(page, "Revoke invite");
  await assertSays(page, /There are no invites/);
});
