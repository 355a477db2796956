import assert from "node:assert/strict";
import { readdir, readFile } from "node:fs/promises";
import { test } from "node:test";

import { brokenPromises, DOCUMENTED, RELEASES, servedDocument } from "./support/openapi.mjs";

/** @param {URL} file */
const read = async (file) => JSON.parse(await readFile(file, "utf8"));

test("docs/openapi.json is the document that the server generates", async () => {
  const isCurrent = JSON.stringify(await read(DOCUMENTED)) === JSON.stringify(await servedDocument());
  assert.ok(isCurrent, "docs/openapi.json is out of date: run `task openapi`");
});

test("every route and field of every release is still served", async () => {
  const served = await servedDocument();
  const releases = await readdir(RELEASES);
  assert.notEqual(releases.length, 0);
  for (const release of releases) {
    assert.deepEqual(brokenPromises(await read(new URL(release, RELEASES)), served), [], release);
  }
});

test("a lost route, a lost field and a changed type are noticed, and an addition is not", async () => {
  const released = await read(DOCUMENTED);
  const changed = structuredClone(released);
  const user = changed.components.schemas.User.properties;

  user.title = { type: "string" };
  assert.deepEqual(brokenPromises(released, changed), []);

  delete changed.paths["/api/v1/auth/logout"];
  delete user.avatar_url;
  user.guest = { type: "integer" };
  const broken = brokenPromises(released, changed);
  for (const promise of [
    "POST /api/v1/auth/logout",
    "POST /api/v1/auth/login 200.user.avatar_url",
    "GET /api/v1/auth/me 200.guest as boolean",
  ]) {
    assert.ok(broken.includes(promise), promise);
  }
});
