import assert from "node:assert/strict";
import { test } from "node:test";

import { assertQuiet, launchBrowser, newPage, press, signIn } from "../harness/browser.mjs";
import { copyExamples } from "./support/examples.mjs";
import { defer, serve } from "./support/programs.mjs";
import { register, startSite, succeed } from "./support/site.mjs";

test("the example game", async (t) => {
  const { folder: cwd, ports } = await copyExamples(t);
  const game = `http://localhost:${ports.game}`;
  const site = await startSite(t, { APP_PORT: String(ports.auth), GWAR_ALLOWED_ORIGINS: game, GWAR_GUESTS: "true" });
  await serve(t, ports.game, ["node", "examples/game/server.mjs"], { cwd });
  const browser = await launchBrowser();
  defer(t, () => browser.close());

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
    /** @param {string} ticket */
    const mine = async (ticket) =>
      (await fetch(`${game}/mine`, { method: "POST", headers: { Authorization: `Bearer ${ticket}` } })).status;

    const ours = await ticketFor("asteroid-mine");
    const theirs = await ticketFor("another-game");
    const altered = ours.replace(/[^.]+$/, theirs.split(".")[2]);
    assert.deepEqual(await Promise.all([ours, theirs, altered, token, ""].map(mine)), [200, 401, 401, 401, 401]);
  });
});
