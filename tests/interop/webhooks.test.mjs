import assert from "node:assert/strict";
import { test } from "node:test";

import { Webhook, WebhookVerificationError } from "standardwebhooks";

import { startReceiver } from "../harness/receiver.mjs";
import { BINARY } from "../harness/server.mjs";
import { run } from "./support/programs.mjs";
import { register, startSite } from "./support/site.mjs";

/** @typedef {import("../harness/receiver.mjs").Delivery} Delivery */

/** @type {(secret: string, delivery: Delivery) => any} */
const verify = (secret, { body, headers }) => new Webhook(secret).verify(body, headers);

test("standardwebhooks", async (t) => {
  const site = await startSite(t);
  const receiver = await startReceiver(t);
  /** @type {(events: string) => { id: string, secret: string }} */
  const addWebhook = (events) => JSON.parse(site.cli(["webhook", "add", receiver.url, "--events", events, "--json"]));
  const { id, secret } = addWebhook("user.created");

  await t.test("verifies an event", async () => {
    const { user } = await register(site, "mira");
    const delivery = await receiver.take();
    const event = verify(secret, delivery);
    assert.deepEqual([event.type, event.data.user_id], ["user.created", user.id]);
    assert.equal(delivery.headers["webhook-id"], event.id);
    assert.equal(delivery.headers["content-type"], "application/json");
  });

  await t.test("verifies the command line's test", async () => {
    // `site.cli` would block this process, which has to answer the post.
    await run([BINARY, "webhook", "test", id], { cwd: site.folder, env: site.settings });
    assert.equal(verify(secret, await receiver.take()).type, "webhook.test");
  });

  await t.test("verifies a retry, which has the same id and a new time", async () => {
    receiver.refusals.push({ status: 503, headers: { "Retry-After": "2" } });
    await register(site, "odo");
    const [first, retry] = [await receiver.take(), await receiver.take()];
    assert.deepEqual(verify(secret, retry), verify(secret, first));
    assert.equal(retry.headers["webhook-id"], first.headers["webhook-id"]);
    assert.ok(Number(retry.headers["webhook-timestamp"]) > Number(first.headers["webhook-timestamp"]));
  });

  await t.test("refuses another webhook's secret, and an altered body, id or time", async () => {
    await register(site, "pia");
    const { headers, body } = await receiver.take();
    verify(secret, { headers, body });
    assert.throws(() => verify(addWebhook("user.erased").secret, { headers, body }), WebhookVerificationError);
    for (const altered of [
      { headers, body: body.replace("user.created", "user.deleted") },
      { headers: { ...headers, "webhook-id": "evt_0_0" }, body },
      { headers: { ...headers, "webhook-timestamp": String(Number(headers["webhook-timestamp"]) + 1) }, body },
    ]) {
      assert.throws(() => verify(secret, altered), WebhookVerificationError);
    }
  });
});
