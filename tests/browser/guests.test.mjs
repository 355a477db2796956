// Guests, invites and consoles.
import assert from "node:assert/strict";
import { test } from "node:test";

import { audit, press, signIn } from "../harness/browser.mjs";
import { PASSWORD } from "../harness/server.mjs";
import { assertAt, assertRefused, assertSays, register, serve, signUpFields, submit, visit } from "./support.mjs";

/** @param {import("./support.mjs").Page} page */
function accountId(page) {
  return page.evaluate(async () => (await (await fetch("/api/v1/auth/me")).json()).id);
}

test("a guest is warned before signing out, comes back, and becomes a full account with the same id", async (t) => {
  const server = await serve(t, { GWAR_GUESTS: "true" });
  const page = await visit(t, server.url);
  await press(page, "Play as guest");
  const id = await accountId(page);
  assert.match(id, /^[0-9a-f-]{36}$/);
  await audit(page, "dashboard-guest");
  await press(page, "Security", "link");
  await audit(page, "security-guest");

  await press(page, "Sign out", "link");
  await assertSays(page, /lost for good/);
  await audit(page, "logout-guest");
  await press(page, "Sign out anyway");
  await press(page, "Continue as guest");

  await press(page, "Create account", "link");
  await audit(page, "guest-upgrade");
  await submit(page, signUpFields("mira"), "Create account");
  await assertSays(page, /full account/);
  assert.equal(await accountId(page), id);
  await press(page, "Sign out");
  await assertSays(page, /Play as guest/);
});

test("a guest who has deleted the account restores it, and another time starts anew", async (t) => {
  const server = await serve(t, { GWAR_GUESTS: "true" });
  const page = await visit(t, server.url);
  await press(page, "Play as guest");
  const id = await accountId(page);
  const deleteAndReturn = async () => {
    await press(page, "My data", "link");
    await page.getByLabel("I want to delete my account").check();
    await press(page, "Delete my account");
    await press(page, "Continue as guest");
    assertAt(page, "/login/restore");
  };

  await deleteAndReturn();
  await audit(page, "restore-guest");
  await press(page, "Restore my account");
  assert.equal(await accountId(page), id);

  await deleteAndReturn();
  await press(page, "Start as a new guest");
  assertAt(page, "/dashboard");
  assert.notEqual(await accountId(page), id);
});

test("a player whose invite ran out before the address was verified gets in with another", async (t) => {
  const server = await serve(t, { GWAR_REGISTRATION: "invite", GWAR_REQUIRE_VERIFIED_EMAIL: "true" });
  const invite = () => JSON.parse(server.cli(["invite", "create", "--json"]));
  const { link } = invite();
  const [noor, mira] = [await visit(t, link), await visit(t, link)];
  for (const [name, page] of Object.entries({ noor, mira })) await submit(page, signUpFields(name), "Create account");
  for (const [name, page] of Object.entries({ noor, mira })) {
    await page.goto((await server.inbox.take(`${name}@example.org`, /Verify/)).links[0]);
    await press(page, "Verify email address");
    await signIn(page, server.url, { username: name, password: PASSWORD });
  }
  assertAt(noor, "/dashboard");
  assertAt(mira, "/login/invite");

  await submit(mira, { "Invite code": "a guess" }, "Continue");
  await assertRefused(mira, "invite", /valid invite/);
  await audit(mira, "login-invite");
  await submit(mira, { "Invite code": invite().code }, "Continue");
  assertAt(mira, "/dashboard");
});

test("an invite lets a player in by its link and a guest by its code, and then is used up", async (t) => {
  const server = await serve(t, { GWAR_REGISTRATION: "invite", GWAR_GUESTS: "true" });
  const { code, link } = JSON.parse(server.cli(["invite", "create", "--uses", "2", "--json"]));
  const player = await visit(t, link);
  await audit(player, "register-invited");
  await submit(player, signUpFields("mira"), "Create account");
  assertAt(player, "/dashboard");

  const guest = await visit(t, server.url);
  await press(guest, "Play as guest", "link");
  await submit(guest, { "Invite code": "a guess" }, "Play as guest");
  await assertRefused(guest, "invite", /valid invite/);
  await audit(guest, "guest-invite");
  await submit(guest, { "Invite code": code }, "Play as guest");
  assertAt(guest, "/dashboard");

  const late = await visit(t, link);
  await submit(late, signUpFields("noor"), "Create account");
  await assertRefused(late, "invite", /used up/);
});

test("a player types a console's code and approves it, and it shows among the devices", async (t) => {
  const server = await serve(t);
  const { page } = await register(t, server, "mira");
  const { client_id } = JSON.parse(server.cli(["client", "add", "Starbox", "--public", "--json"]));
  /** @type {(path: string, fields?: Record<string, string>) => Promise<Record<string, string>>} */
  const ask = async (path, fields) => {
    const body = new URLSearchParams({ client_id, ...fields });
    return (await fetch(server.url + path, { method: "POST", body })).json();
  };
  const { user_code, device_code, verification_uri } = await ask("/oauth/device_authorization");

  await page.goto(verification_uri);
  await submit(page, { "Device code": "AAAA-AAAA" }, "Continue");
  await assertRefused(page, "user_code", /not right/);
  await audit(page, "device-refused");
  await submit(page, { "Device code": user_code.toLowerCase() }, "Continue");
  await assertSays(page, /Starbox asks to play as mira/);
  await audit(page, "device-approval");
  await press(page, "Approve");

  await ask("/oauth/token", { grant_type: "urn:ietf:params:oauth:grant-type:device_code", device_code });
  await press(page, "Devices", "link");
  await assertSays(page, /Starbox\s+Play only/);
});
