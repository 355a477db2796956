import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { readFile, rm, writeFile } from "node:fs/promises";
import { delimiter, join } from "node:path";
import { text } from "node:stream/consumers";
import { test } from "node:test";

import { createRemoteJWKSet, jwtVerify } from "jose";

import { until } from "../harness/wait.mjs";
import { assertClaims, newPlayer, setUpApp, signInAndDecide } from "./support/apps.mjs";
import { defer, PATH, ROOT } from "./support/programs.mjs";

/** Stands in for the desktop's opener, and notes the address for the test's own browser. */
const OPENER = '#!/bin/sh\ncd "$(dirname "$0")" && printf %s "$1" >opening && mv opening opened\n';

test("the example launcher", async (t) => {
  const { site, block, folder } = await setUpApp(t, "A launcher");
  for (const name of ["xdg-open", "open"]) await writeFile(join(folder, name), OPENER, { mode: 0o755 });

  /** @param {import("node:test").TestContext} t */
  async function launch(t) {
    const opened = join(folder, "opened");
    await rm(opened, { force: true });
    const env = { PATH: folder + delimiter + PATH };
    const child = spawn("bash", ["--norc", "-c", `exec ${block("sh", 1)}`], { cwd: ROOT, env });
    const outcome = Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]).then(
      ([stdout, stderr, [status]]) => ({ stdout, stderr, status }),
    );
    defer(t, () => (child.kill(), outcome));
    await until("the launcher opens the browser", async () => {
      if (child.exitCode !== null) throw new Error(`the launcher exited:\n${(await outcome).stderr}`);
      return existsSync(opened);
    });
    const url = await readFile(opened, "utf8");
    const { redirect_uri, state } = Object.fromEntries(new URL(url).searchParams);
    /** @param {Record<string, string>} answer */
    const callBack = (answer) => fetch(`${redirect_uri}?${new URLSearchParams({ state, ...answer })}`);
    return { url, outcome, callBack };
  }

  await t.test("signs a player in and gets a ticket, and ignores an answer with another state", async (t) => {
    const mira = await newPlayer(t, site, "mira");
    const { url, outcome, callBack } = await launch(t);
    assert.equal((await callBack({ state: "another", code: "stray", iss: site.url })).status, 404);
    await mira.page.goto(url);
    await signInAndDecide(site, mira);
    assert.match(await mira.page.innerText("body"), /go back to the launcher/);

    const { stdout, stderr, status } = await outcome;
    assert.equal(status, 0, stderr);
    assert.ok(stderr.includes(url), stderr);
    const keys = createRemoteJWKSet(new URL(`${site.url}/.well-known/jwks.json`));
    const { payload } = await jwtVerify(stdout.trim(), keys, { issuer: site.url, audience: "asteroid-mine" });
    assertClaims(payload, { token_type: "ticket", sub: mira.id, username: "mira" });
  });

  await t.test("says so when the player denies it", async (t) => {
    const odo = await newPlayer(t, site, "odo");
    const { url, outcome } = await launch(t);
    await odo.page.goto(url);
    await signInAndDecide(site, odo, "Deny");

    const { stdout, stderr, status } = await outcome;
    assert.deepEqual([status, stdout], [1, ""]);
    assert.match(stderr, /The sign-in was denied\.\n$/);
  });

  await t.test("refuses a code from another issuer", async (t) => {
    const { outcome, callBack } = await launch(t);
    await callBack({ code: "stray", iss: `${site.url}/another` });

    const { stdout, stderr, status } = await outcome;
    assert.deepEqual([status, stdout], [1, ""]);
    assert.match(stderr, /The answer is not from /);
  });
});
