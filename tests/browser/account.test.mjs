// A player looks after the account: names, password, devices and data.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";

import { audit, press, signIn } from "../harness/browser.mjs";
import { assertAt, assertRefused, assertSays, NEW_PASSWORD, register, serve, submit, visit } from "./support.mjs";

const PHONE = "Mozilla/5.0 (Android 15; Mobile; rv:140.0) Gecko/140.0 Firefox/140.0";

test("a player changes names and becomes a contributor, and the dashboard shows it", async (t) => {
  const server = await serve(t, { GWAR_GAME_URL: "https://play.example.org/" });
  const { page } = await register(t, server, "mira");
  await press(page, "Profile", "link");
  await submit(page, { Username: "admin" }, "Save profile");
  await assertRefused(page, "username", /reserved/);
  await audit(page, "profile-refused");

  await submit(page, { Username: "mira", "Display name (optional)": "Captain Mira" }, "Save profile");
  await page.getByLabel("I want to be a contributor").check();
  await press(page, "Become a contributor");
  await press(page, "Overview", "link");
  await assertSays(page, /Captain Mira.*@mira.*Contributor/is);
  assert.equal(await page.getByRole("link", { name: "Play" }).getAttribute("href"), "https://play.example.org/");
  await audit(page, "dashboard");
});

test("the longest name and address still fit a phone", async (t) => {
  const { page } = await register(t, await serve(t), "W".repeat(50));
  await audit(page, "dashboard-long-name");
  await press(page, "Security", "link");
  await audit(page, "security-long-name");
});

test("a player changes the password where a password manager looks for it", async (t) => {
  const server = await serve(t);
  const mira = await register(t, server, "mira");
  const { page } = mira;
  const fields = { "New password": NEW_PASSWORD, "Confirm password": NEW_PASSWORD };
  await page.goto(`${server.url}/.well-known/change-password`);
  await submit(page, { "Current password": "a typo", ...fields }, "Change password");
  await assertRefused(page, "current_password", /not your current password/);
  await audit(page, "security-refused");

  // The address bar now holds the form's target, and opening that must not be a dead end.
  await page.goto(page.url());
  await submit(page, { "Current password": mira.password, ...fields }, "Change password");
  await press(page, "Sign out");
  await signIn(page, server.url, { ...mira, password: NEW_PASSWORD });
  assertAt(page, "/dashboard");
});

test("a player ends another browser's session, which is told and returns to where it was", async (t) => {
  const server = await serve(t);
  const mira = await register(t, server, "mira");
  const phone = await visit(t, server.url, { userAgent: PHONE });
  await signIn(phone, server.url, mira);

  await press(mira.page, "Devices", "link");
  await assertSays(mira.page, /This device.*Firefox on Android.*Recent activity.*Account created/s);
  await audit(mira.page, "devices");
  await press(mira.page, "End session");

  await press(phone, "My data", "link");
  await assertSays(phone, /Your session has ended/);
  await audit(phone, "login-session-ended");
  await signIn(phone, server.url, mira);
  assertAt(phone, "/settings/data");
});

test("times are shown in the reader's own zone", async (t) => {
  const server = await serve(t);
  const page = await visit(t, server.url, { timezoneId: "Asia/Tokyo" });
  await signIn(page, server.url, server.createUser("mira"));
  const utcHour = new Date(String(await page.getAttribute("time", "datetime"))).getUTCHours();
  assert.equal(Number(/(\d\d):\d\d$/.exec(await page.innerText("time"))?.[1]), (utcHour + 9) % 24);
});

test("a player downloads the data, deletes the account and restores it", async (t) => {
  const server = await serve(t);
  const mira = await register(t, server, "mira");
  const { page } = mira;
  await press(page, "My data", "link");
  await audit(page, "data");
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Download my data").click()]);
  assert.equal(JSON.parse(await readFile(await download.path(), "utf8")).user.email, mira.email);

  await submit(page, { "Your password": mira.password }, "Delete my account");
  await assertSays(page, /deleted.*30 days/);
  await signIn(page, server.url, mira);
  await audit(page, "restore");
  await press(page, "Restore my account");
  assertAt(page, "/dashboard");
  await assertSays(page, /restored/);
});
