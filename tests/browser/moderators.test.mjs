import assert from "node:assert/strict";
import { test } from "node:test";

import { audit, press } from "../harness/browser.mjs";
import { assertSays, serve, signInAs, submit } from "./support.mjs";

/**
 * The page shows no address of the player, and none of its links is closed to whoever looks at it.
 * @param {import("playwright-core").Page} page
 */
async function assertFitsModerator(page) {
  assert.doesNotMatch(await page.content(), /mira@example\.org|127\.0\.0\.1/);
  const links = await page.locator("a[href*='/admin']").all();
  assert.notEqual(links.length, 0);
  for (const link of links) {
    const { href } = new URL(String(await link.getAttribute("href")), page.url());
    assert.equal((await page.request.get(href)).status(), 200, href);
  }
}

test("a moderator restricts, renames and writes a note, and the player sees the restriction", async (t) => {
  const server = await serve(t);
  const player = await signInAs(t, server, "mira");
  const page = await signInAs(t, server, "odo", "moderator");
  await page.locator("a[href*='/admin']").click();
  await submit(page, { "Name or id": "MIR" }, "Search");
  assert.equal(await page.locator("tbody tr").count(), 1);
  await assertFitsModerator(page);
  await audit(page, "moderator-players");

  await press(page, "mira", "link");
  await press(page, "Restrict player", "link");
  await audit(page, "moderator-restrict");
  await page.getByLabel("For how long").fill("7d");
  await submit(page, { "What they may not do": "chat", Reason: "<b>Spam</b>" }, "Restrict player");
  await press(page, "Rename", "link");
  await audit(page, "moderator-rename");
  await submit(page, { Username: "miner-7" }, "Rename player");
  await press(page, "Write a note", "link");
  await audit(page, "moderator-note");
  await submit(page, { Note: "Warned <i>twice</i> before." }, "Save note");
  await assertSays(page, /Restricted in chat until .+ Reason: <b>Spam<\/b>/);
  await assertSays(page, /Earlier username\s+mira/);
  await assertSays(page, /Warned <i>twice<\/i> before\.\s+odo,/);
  await assertFitsModerator(page);
  await audit(page, "moderator-player");

  await player.reload();
  await assertSays(player, /miner-7[^]+You are restricted in chat until .+ Reason: <b>Spam<\/b>/);
  assert.doesNotMatch(await player.content(), /Warned/);
  await audit(player, "dashboard-restricted");

  await press(page, "Lift restriction in chat");
  await player.reload();
  await assertSays(player, /miner-7/);
  assert.doesNotMatch(await player.innerText("main"), /You are restricted/);
});

test("a moderator rewords a timed ban, and it keeps its end", async (t) => {
  const server = await serve(t);
  await signInAs(t, server, "mira");
  const page = await signInAs(t, server, "odo", "moderator");
  await page.locator("a[href*='/admin']").click();
  await press(page, "mira", "link");
  await press(page, "Ban player", "link");
  await page.getByLabel("For how long").fill("7d");
  await submit(page, { Reason: "Bottnig" }, "Ban player");
  const end = () => page.locator(".standing time").getAttribute("datetime");
  const before = await end();

  await press(page, "Change ban", "link");
  await assertSays(page, /Banned until .+ Reason: Bottnig/);
  await audit(page, "moderator-change-ban");
  await submit(page, { Reason: "Botting" }, "Ban player");
  await assertSays(page, /Banned until .+ Reason: Botting/);
  assert.equal(await end(), before);
});
