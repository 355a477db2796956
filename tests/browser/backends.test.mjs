import assert from "node:assert/strict";
import { test } from "node:test";

import { Webhook } from "standardwebhooks";

import { audit, press } from "../harness/browser.mjs";
import { startReceiver } from "../harness/receiver.mjs";
import { basic } from "../harness/server.mjs";
import { until } from "../harness/wait.mjs";
import { assertRefused, assertSays, serve, signInAs, submit } from "./support.mjs";

/** @typedef {import("playwright-core").Page} Page */

/** @param {Page} page */
const shownOnce = (page) => page.locator("section", { hasText: /shown this once/ }).locator("code.secret");

/**
 * Audits a page that shows new secrets, and returns them once a reload has proved that it shows them no more.
 * @param {Page} page
 * @param {string} name
 */
async function takeSecrets(page, name) {
  await assertSays(page, /it is shown this once/);
  const secrets = await shownOnce(page).allInnerTexts();
  await audit(page, name);
  await page.reload();
  assert.ok(!(await page.content()).includes(secrets[secrets.length - 1]), "the secret is shown again");
  return secrets;
}

/**
 * Deliveries go in the background, and the page shows them as of its loading.
 * @param {Page} page
 * @param {RegExp} words
 */
function reloadUntil(page, words) {
  return until(`the page says ${words}`, async () => {
    await page.reload();
    return words.test(await page.innerText("main"));
  });
}

test("an admin adds a client, changes its scopes, rotates its secret and removes it", async (t) => {
  const server = await serve(t);
  const page = await signInAs(t, server, "ada", "admin");
  await press(page, "Admin", "link");
  await press(page, "Clients", "link");
  await page.getByLabel("users:read").check();
  await submit(page, { Name: "Shop" }, "Add client");
  const [id, first] = await takeSecrets(page, "clients-new");
  /** @param {string[]} secrets */
  const feedAnswers = (...secrets) =>
    Promise.all(
      secrets.map(async (client_secret) => {
        const headers = { Authorization: basic({ client_id: id, client_secret }) };
        return (await fetch(`${server.url}/api/v1/server/events`, { headers })).status;
      }),
    );
  assert.deepEqual(await feedAnswers(first), [403]);

  await press(page, "Shop", "link");
  await page.getByLabel("events:read").check();
  await submit(page, { Name: "Web shop" }, "Save client");
  await assertSays(page, /Web shop\s.+\s(users:read, events:read|events:read, users:read)/);
  assert.deepEqual(await feedAnswers(first), [200]);

  const overlap = "How long the present one still works";
  await press(page, "Web shop", "link");
  await submit(page, { [overlap]: "a while" }, "Make a new secret");
  await assertRefused(page, "keep", /\w/);
  await audit(page, "client-rotation-refused");
  await submit(page, { [overlap]: "1h" }, "Make a new secret");
  const [, second] = await takeSecrets(page, "clients-rotated");
  assert.deepEqual(await feedAnswers(first, second), [200, 200]);

  await press(page, "Web shop", "link");
  await assertSays(page, /The one from before still works until/);
  await audit(page, "client");
  await submit(page, { [overlap]: "0" }, "Make a new secret");
  const third = await shownOnce(page).last().innerText();
  assert.deepEqual(await feedAnswers(first, second, third), [401, 401, 200]);

  await press(page, "Web shop", "link");
  await press(page, "Remove client", "link");
  await audit(page, "client-remove");
  await press(page, "Remove client");
  await assertSays(page, /There are no clients/);
  assert.deepEqual(await feedAnswers(third), [401]);
});

test("an admin adds a webhook, sees a delivery fail and sends it again", async (t) => {
  const [server, receiver] = await Promise.all([serve(t), startReceiver(t)]);
  const page = await signInAs(t, server, "ada", "admin");
  await press(page, "Admin", "link");
  await press(page, "Webhooks", "link");
  await submit(page, { Address: receiver.url }, "Add webhook");
  await assertRefused(page, "url", /GWAR_WEBHOOK_ALLOWED_RANGES/);
  await audit(page, "webhooks-refused");

  await server.restart({ GWAR_WEBHOOK_ALLOWED_RANGES: "127.0.0.1/32" });
  await page.getByText("Only some events").click();
  await page.getByLabel("user.created").check();
  await press(page, "Add webhook");
  const [secret] = await takeSecrets(page, "webhooks-new");

  // With this pause, only the button can bring the second try about.
  receiver.refusals.push({ status: 503, headers: { "Retry-After": "3600" }, body: "<b>Closed</b> for stocktaking" });
  server.createUser("mira");
  const failed = await receiver.take();
  await reloadUntil(page, /Last error.+503.+<b>Closed<\/b> for stocktaking[^]+user\.created[^]+Waiting/);
  await audit(page, "webhooks-failed");

  await press(page, "Send again");
  const { headers, body } = await receiver.take();
  assert.deepEqual(new Webhook(secret).verify(body, headers), JSON.parse(failed.body));
  await reloadUntil(page, /user\.created[^]+Delivered\s+2\s/);
  await press(page, "Send a test");
  await assertSays(page, /The test event has arrived/);
  await audit(page, "webhooks-delivered");

  await press(page, "Remove", "link");
  await audit(page, "webhook-remove");
  await press(page, "Remove webhook");
  await assertSays(page, /The webhook is removed/);
  assert.equal(await page.getByText(receiver.url).count(), 0);
});
