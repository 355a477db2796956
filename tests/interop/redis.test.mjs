import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";

import { freePort } from "../harness/server.mjs";
import { until } from "../harness/wait.mjs";
import { run, serve, temporaryFolder } from "./support/programs.mjs";
import { call, onPostgres, startSite } from "./support/site.mjs";

/** @typedef {import("../harness/server.mjs").Server} Server */

/** @param {import("node:test").TestContext} t */
async function redisServer(t) {
  const port = await freePort();
  const cwd = await temporaryFolder(t);
  return {
    settings: {
      REDIS_URL: `redis://127.0.0.1:${port}`,
      GWAR_RATE_LIMITS: "on",
      GWAR_GUESTS: "true",
      GWAR_LIMIT_GUEST: "4/hour",
    },
    start: () => serve(t, port, ["redis-server", "--bind", "127.0.0.1", "--port", String(port), "--save", ""], { cwd }),
    configure: (/** @type {string[]} */ ...words) => run(["redis-cli", "-p", String(port), ...words]),
    keyCount: async () => Number(await run(["redis-cli", "-p", String(port), "dbsize"])),
  };
}

/**
 * Asks each of these nodes in turn for a guest account.
 * @param {Server[]} nodes
 */
async function statuses(nodes) {
  const answers = [];
  for (const node of nodes) answers.push((await call(node, "/auth/guest", { body: {} })).status);
  return answers;
}

test("two nodes share one limit", async (t) => {
  const redis = await redisServer(t);
  await redis.start();
  const settings = { ...redis.settings, ...(await onPostgres(t)) };
  const [a, b] = [await startSite(t, settings), await startSite(t, settings)];

  assert.deepEqual(await statuses([a, b, a, b, a, b]), [201, 201, 201, 201, 429, 429]);
  const wait = Number((await call(b, "/auth/guest", { body: {} })).headers.get("Retry-After"));
  assert.ok(wait >= 1 && wait <= 3600, `Retry-After is ${wait}`);
});

test("what a guest has used up on one node counts on the other too", async (t) => {
  const redis = await redisServer(t);
  await redis.start();
  const settings = { ...redis.settings, ...(await onPostgres(t)), GWAR_LIMIT_GUEST: "20/hour" };
  const [a, b] = [await startSite(t, settings), await startSite(t, settings)];
  const { guest_key } = await (await call(a, "/auth/guest", { body: {} })).json();
  const comeBack = async (/** @type {Server} */ node) =>
    (await call(node, "/auth/guest", { body: { guest_key } })).status;

  for (let count = 0; count < 20; count++) assert.equal(await comeBack(a), 200);
  assert.equal(await comeBack(a), 429);
  // The count travels in the background, so a few more may pass, but not the node's own 20.
  let status = await comeBack(b);
  for (let count = 1; count < 20 && status === 200; count++) {
    await sleep(50);
    status = await comeBack(b);
  }
  assert.equal(status, 429);
});

test("without Redis the limit holds in memory, the log says so once, and Redis is used again when it is back", async (t) => {
  const redis = await redisServer(t);
  const running = await redis.start();
  const site = await startSite(t, redis.settings);
  assert.deepEqual(await statuses([site]), [201]);
  assert.notEqual(await redis.keyCount(), 0);

  await running.stop();
  const answers = await statuses(Array(6).fill(site));
  // Whether the request that only Redis counted is remembered is left open.
  assert.deepEqual([...answers.slice(0, 3), ...answers.slice(4)], [201, 201, 201, 429, 429]);

  await redis.start();
  await until("Redis counts again", async () => (await statuses([site]), (await redis.keyCount()) > 0));
  assert.equal(site.log.match(/WARN.*Redis/g)?.length, 1, site.log);
});

test("check names a Redis that answers but refuses to write", async (t) => {
  const redis = await redisServer(t);
  await redis.start();
  const site = await startSite(t, redis.settings);
  for (const { refuse, allow } of [
    { refuse: "config set maxmemory 1", allow: "config set maxmemory 0" },
    { refuse: "config set min-replicas-to-write 1", allow: "config set min-replicas-to-write 0" },
    { refuse: "acl setuser default -@write", allow: "acl setuser default +@all" },
    { refuse: "acl setuser default -eval", allow: "acl setuser default +@all" },
  ]) {
    await redis.configure(...refuse.split(" "));
    assert.throws(() => site.cli(["check"]), /REDIS_URL.*refuses to write/, refuse);
    await redis.configure(...allow.split(" "));
    site.cli(["check"]);
  }
  await until("the check has left no key", async () => (await redis.keyCount()) === 0);
});
