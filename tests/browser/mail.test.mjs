// The journeys that lead through a player's inbox.
import assert from "node:assert/strict";
import { test } from "node:test";

import { audit, press, signIn } from "../harness/browser.mjs";
import { assertAt, assertRefused, assertSays, NEW_PASSWORD, register, serve, submit, visit } from "./support.mjs";

/**
 * Shows the HTML part of a mail as a mail program would, checks it, and presses its button.
 * @param {import("./support.mjs").Page} page
 * @param {import("../harness/mail.mjs").Mail} mail
 * @param {string} name
 */
async function follow(page, mail, name) {
  await page.goto("about:blank");
  await page.setContent(mail.html);
  await audit(page, `mail-${name}`);
  await Promise.all([page.waitForURL(/^http/), page.getByRole("link").first().click()]);
}

test("a player verifies the address by its link, which then gets a calm page", async (t) => {
  const server = await serve(t, { APP_ENV: "development" });
  const { page, email } = await register(t, server, "mira");
  await assertSays(page, /Verify your email/);
  const mail = await server.inbox.take(email, /Verify/);

  await follow(page, mail, "verification");
  await assertSays(page, /mira@example\.org.*mira/);
  await audit(page, "verify-link");
  await press(page, "Verify email address");
  await assertSays(page, /Your email is verified/);

  await page.goto(`${server.url}/dev/mail`);
  await audit(page, "dev-mail");
  await press(page, mail.links[0], "link");
  await assertSays(page, /no longer works/);
  await audit(page, "dead-link");
  await press(page, "Get a new link", "link");
  await audit(page, "resend-verification");
});

test("where a verified address is required, a player corrects a typo and enters the mailed code", async (t) => {
  const server = await serve(t, { GWAR_REQUIRE_VERIFIED_EMAIL: "true" });
  const mira = await register(t, server, "mira");
  const { page } = mira;
  assertAt(page, "/verify-email");
  await signIn(page, server.url, mira);
  await audit(page, "login-unverified");
  await submit(page, { Email: "mira@right.example" }, "Send a new mail");

  const stranger = await visit(t, (await server.inbox.take(mira.email, /Verify/)).links[0]);
  await assertSays(stranger, /has been withdrawn/);
  await audit(stranger, "verify-link-withdrawn");

  await submit(page, { "6-digit code": "wrong" }, "Verify email address");
  await assertRefused(page, "code", /not right/);
  await audit(page, "verify-code-refused");
  const { text } = await server.inbox.take("mira@right.example", /Verify/);
  await submit(page, { "6-digit code": String(/code: (\d{6})/.exec(text)?.[1]) }, "Verify email address");
  await signIn(page, server.url, mira);
  await assertSays(page, /mira@right\.example/);
});

test("the owner of an address takes it off a stranger's account, even by a link that has been replaced", async (t) => {
  const server = await serve(t);
  const squatter = await register(t, server, "mira");
  const { links } = await server.inbox.take(squatter.email, /Verify/);
  await squatter.page.goto(`${server.url}/verify-email`);
  await press(squatter.page, "Send a new mail");
  await squatter.page.goto(`${server.url}/dashboard`);

  const owner = await visit(t, links[0]);
  await assertSays(owner, /has been replaced/);
  await audit(owner, "verify-link-replaced");
  await press(owner, "This wasn't me");
  await assertSays(owner, /taken off the account mira/);
  await squatter.page.reload();
  await assertSays(squatter.page, /Add an email address/);
});

test("a player resets a forgotten password, which ends the old session", async (t) => {
  const server = await serve(t);
  const mira = await register(t, server, "mira");
  const page = await visit(t, server.url);
  await press(page, "Forgot password?", "link");
  await audit(page, "forgot-password");
  await submit(page, { Email: mira.email }, "Send the link");
  await audit(page, "forgot-password-sent");

  await follow(page, await server.inbox.take(mira.email, /Reset/), "reset");
  await submit(page, { "New password": "password", "Confirm password": "password" }, "Change password");
  await assertRefused(page, "password", /too common/);
  await audit(page, "reset-password-refused");
  await submit(page, { "New password": NEW_PASSWORD, "Confirm password": NEW_PASSWORD }, "Change password");
  await signIn(page, server.url, { ...mira, password: NEW_PASSWORD });
  assertAt(page, "/dashboard");

  await mira.page.reload();
  await assertSays(mira.page, /Your session has ended/);
});

test("a player changes the address, and the old one is told", async (t) => {
  const server = await serve(t);
  const { page, email, password } = await register(t, server, "mira");
  await page.goto((await server.inbox.take(email, /Verify/)).links[0]);
  await press(page, "Verify email address");

  await press(page, "Security", "link");
  await submit(page, { "New email": "new@example.org", "Your password": "a typo" }, "Change email");
  await assertRefused(page, "current_password", /not your current password/);
  await submit(page, { "Your password": password }, "Change email");
  await assertSays(page, /new@example\.org\s+Pending/);
  await audit(page, "security-pending-email");
  await press(page, "Verify", "link");
  await audit(page, "verify-code");

  await page.goto((await server.inbox.take("new@example.org", /Verify/)).links[0]);
  await press(page, "Verify email address");
  await follow(page, await server.inbox.take(email, /is now new@example\.org/), "notice");
  await assertSays(page, /new@example\.org\s+Verified/);
  assert.doesNotMatch(await page.innerText("main"), /mira@example/);
});
