import assert from "node:assert/strict";
import { test } from "node:test";

import { decodeJwt } from "jose";

import { assertQuiet, launchBrowser, newPage, press, signIn } from "../harness/browser.mjs";
import { basic } from "../harness/server.mjs";
import { until } from "../harness/wait.mjs";
import { copyExamples } from "./support/examples.mjs";
import { defer, serve } from "./support/programs.mjs";
import { register, startSite, succeed } from "./support/site.mjs";

/** Half of the feed's longest wait, and far less than a ticket lasts: neither running out can explain a drop. */
const DROP_PATIENCE_MS = 15_000;

/**
 * @param {import("node:test").TestContext} t
 * @param {{ withClient: boolean }} options
 */
async function startGame(t, { withClient }) {
  const { folder: cwd, ports } = await copyExamples(t);
  const game = `http://localhost:${ports.game}`;
  const site = await startSite(t, { APP_PORT: String(ports.auth), GWAR_ALLOWED_ORIGINS: game, GWAR_GUESTS: "true" });
  const client = site.addClient("asteroid-mine", "--scope", "entitlements:write,events:read");
  const env = withClient ? { GAME_CLIENT_ID: client.client_id, GAME_CLIENT_SECRET: client.client_secret } : undefined;
  const launch = () => serve(t, ports.game, ["node", "examples/game/server.mjs"], { cwd, env });
  const program = await launch();
  const browser = await launchBrowser();
  defer(t, () => browser.close());
  /** @param {string} ticket */
  const mine = async (ticket) =>
    (await fetch(`${game}/mine`, { method: "POST", headers: { Authorization: `Bearer ${ticket}` } })).status;
  return { game, site, program, launch, browser, mine };
}

test("the example game", async (t) => {
  const { game, site, browser, mine } = await startGame(t, { withClient: false });

  await t.test("a player signs in, comes back and mines up to their entitlement", async () => {
    const player = site.createUser("mira");
    site.cli(["user", "entitle", "mira", "bank_slots", "75"]);
    const page = await newPage(browser);
    await page.goto(game);
    await press(page, "Sign in", "link");
    await signIn(page, site.url, player);

    await page.getByText("Welcome, mira.").waitFor();
    await page.getByRole("button", { name: "Mine" }).click();
    await page.getByText("mira has 1 of 75 ore.").waitFor();
    assert.equal(await page.getByText("Buy bank slots").isHidden(), true);
    assertQuiet(page);
  });

  await t.test("a guest mines at once, and keeps the ore over a reload", async () => {
    const page = await newPage(browser);
    await page.goto(game);
    await page.getByRole("button", { name: "Play as guest" }).click();
    for (const ore of [1, 2]) {
      await page.getByRole("button", { name: "Mine" }).click();
      await page.getByText(`has ${ore} of 50 ore.`).waitFor();
      await page.reload();
    }
    assertQuiet(page);
  });

  await t.test("the game server admits its own tickets and nothing else", async () => {
    const { access_token: token } = await register(site, "odo", { token_format: "jwt" });
    /** @param {string} audience */
    const ticketFor = async (audience) => (await succeed(site, "/auth/ticket", { token, body: { audience } })).ticket;

    const ours = await ticketFor("asteroid-mine");
    const theirs = await ticketFor("another-game");
    const altered = ours.replace(/[^.]+$/, theirs.split(".")[2]);
    assert.deepEqual(await Promise.all([ours, theirs, altered, token, ""].map(mine)), [200, 401, 401, 401, 401]);
  });
});

test("the example game with a client", async (t) => {
  const { game, site, program, launch, browser, mine } = await startGame(t, { withClient: true });
  /** @param {number} times */
  const feedHasStarted = (times) =>
    until("the game follows the feed", () => program.stdout.match(/Following the feed/g)?.length === times);
  await feedHasStarted(1);

  /** A new guest whose page is connected to the game server, and the ticket that it joined with. */
  async function joinAsGuest() {
    const page = await newPage(browser);
    await page.goto(game);
    const [joined] = await Promise.all([
      page.waitForResponse(`${game}/join`),
      page.getByRole("button", { name: "Play as guest" }).click(),
    ]);
    assert.equal(joined.status(), 200);
    const ticket = joined.request().headers().authorization.replace("Bearer ", "");
    const isDropped = () => page.getByText("You have been banned.").waitFor({ timeout: DROP_PATIENCE_MS });
    return { page, ticket, id: String(decodeJwt(ticket).sub), isDropped };
  }
  /** @type {(id: string, ...options: string[]) => string} */
  const ban = (id, ...options) => site.cli(["user", "ban", id, "--reason", "Botting", ...options]);

  await t.test("the shop adds slots, and an order whose answer was lost counts once", async () => {
    const { page } = await joinAsGuest();
    const buy = page.getByRole("button", { name: "Buy bank slots" });
    await buy.click();
    await page.getByText("Your bank now holds 60 ore.").waitFor();

    let lost;
    /** @param {import("playwright-core").Route} route */
    const loseAnswer = async (route) => {
      lost = await (await route.fetch()).json();
      await route.abort();
    };
    await page.route(`${game}/shop/*`, loseAnswer, { times: 1 });
    await buy.click();
    await page.getByText("Failed to fetch").waitFor();
    assert.deepEqual(lost, { capacity: 70 });

    await buy.click();
    await page.getByText("Your bank now holds 70 ore.").waitFor();
    await page.getByRole("button", { name: "Mine" }).click();
    await page.getByText("has 1 of 70 ore.").waitFor();
    assertQuiet(page);
  });

  await t.test("the server's own files are not served", async () => {
    for (const file of ["backend.mjs", "server.mjs"]) assert.equal((await fetch(`${game}/${file}`)).status, 404);
  });

  await t.test("a banned player is dropped without a click, and let back when the ban is lifted", async (t) => {
    const [cheat, bystander] = [await joinAsGuest(), await joinAsGuest()];
    const support = site.addClient("support", "--scope", "bans:write");
    // Playwright's own waits look at growing intervals, which would blur the figure.
    const changed = await cheat.page.evaluateHandle(() => ({
      at: new Promise((resolve) => {
        new MutationObserver(() => resolve(Date.now())).observe(document.body, { childList: true, subtree: true });
      }),
    }));

    const asked = Date.now();
    const banned = await fetch(`${site.url}/api/v1/server/users/${cheat.id}/ban`, {
      method: "POST",
      headers: { Authorization: basic(support), "Content-Type": "application/json" },
      body: JSON.stringify({ reason: "Botting" }),
    });
    assert.equal(banned.status, 204);
    await cheat.isDropped();
    t.diagnostic(`${Number(await changed.evaluate(({ at }) => at)) - asked} ms from asking for the ban to the drop`);
    assert.deepEqual([await mine(cheat.ticket), await mine(bystander.ticket)], [403, 200]);
    await bystander.page.getByText("Welcome").waitFor();

    site.cli(["user", "unban", cheat.id]);
    await until("the ticket is good again", async () => (await mine(cheat.ticket)) === 200);
    assertQuiet(cheat.page);
  });

  await t.test("a ban ends at its time, of which no event tells", async () => {
    const { id, ticket, isDropped } = await joinAsGuest();
    ban(id, "--for", "1h");
    await isDropped();
    assert.equal(await mine(ticket), 403);
    ban(id, "--for", "3s");
    await until("the ban has run out", async () => (await mine(ticket)) === 200);
  });

  await t.test("a ban that was made while gwar-auth was away arrives when it is back", async () => {
    const { id, ticket, isDropped } = await joinAsGuest();
    await site.halt();
    await until("the game misses the feed", () => program.stderr.includes("Cannot read the feed"));
    ban(id);
    assert.equal(await mine(ticket), 200);
    await site.start();
    await isDropped();
  });

  await t.test("the feed is taken up again when its cursor has expired", async () => {
    const [pardoned, cheat] = [await joinAsGuest(), await joinAsGuest()];
    site.cli(["backup", "earlier.db"]);
    ban(pardoned.id);
    await pardoned.isDropped();

    // The backup knows neither that ban nor the cursor that came with it.
    await site.restart({ DATABASE_URL: "sqlite:earlier.db" });
    await feedHasStarted(2);
    assert.equal(await mine(pardoned.ticket), 200);
    ban(cheat.id);
    await cheat.isDropped();
  });

  await t.test("a ban still holds after the game server's restart, and a lifted one does not", async () => {
    const [pardoned, cheat] = [await joinAsGuest(), await joinAsGuest()];
    for (const { id } of [pardoned, cheat]) ban(id);
    site.cli(["user", "unban", pardoned.id]);
    await program.stop();
    const again = await launch();
    await until("the game follows the feed", () => again.stdout.includes("Following the feed"));
    assert.deepEqual([await mine(cheat.ticket), await mine(pardoned.ticket)], [403, 200]);
  });
});
