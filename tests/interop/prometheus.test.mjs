import assert from "node:assert/strict";
import { test } from "node:test";

import { freePort } from "../harness/server.mjs";
import { run } from "./support/programs.mjs";
import { call, register, startSite } from "./support/site.mjs";

test("promtool accepts the metrics of a server that has seen some use", async (t) => {
  const address = `127.0.0.1:${await freePort()}`;
  const site = await startSite(t, { GWAR_METRICS_ADDR: address });
  await register(site, "mira");
  await call(site, "/auth/login", { body: { username: "mira", password: "not-her-password" } });
  await call(site, "/no/such/route");

  const metrics = await (await fetch(`http://${address}/metrics`)).text();
  assert.match(metrics, /^gwar_\w+_total\{.+\} [1-9]/m);
  await run(["promtool", "check", "metrics"], { input: metrics });
});
