// The Godot addon, in the engine, against the real binary. Its checks are in sdk/godot/tests.
// GODOT_TESTS=pattern runs only those whose file or name matches.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { after, before, describe, test } from "node:test";

import { PASSWORD } from "../harness/server.mjs";
import { startEngine } from "./godot/engine.mjs";
import { hasGodot4 } from "./godot/native.mjs";
import { forTestRun, readProject, testsIn } from "./godot/project.mjs";
import { untypedIn } from "./godot/untyped.mjs";
import { startStage } from "./stage.mjs";

const files = readProject();
const wanted = new RegExp(process.env.GODOT_TESTS ?? "");
const tests = testsIn(files).filter(({ file, name }) => wanted.test(`${file} ${name}`));
/** These mostly wait for time to pass, so they run beside the others, with a server and an engine of their own. */
const WAITING = /(console|retries|settings)_test/;

describe("in the engine", () => {
  /** @type {Awaited<ReturnType<typeof startEngine>>[]} */
  const engines = [];
  /** @type {{ stop: () => Promise<void> }[]} */
  const started = [];
  /** @param {{ file: string }} planned */
  const laneOf = ({ file }) => Number(WAITING.test(file));

  before(async () => {
    const folder = process.env.SCREENSHOTS;
    for (const lane of new Set(tests.map(laneOf))) {
      /** @type {import("./stage.mjs").Controls} */
      const controls = {
        "/screenshot": async ({ name }) => void (folder && (await engines[lane].screenshot?.(join(folder, `godot-${name}.png`)))),
      };
      const stage = await startStage({ path: "/accounts", settings: { GWAR_TICKET_IDENTITIES: "steam" }, controls });
      started.push(stage);
      engines[lane] = await startEngine(forTestRun(files, stage, tests.filter((planned) => laneOf(planned) === lane)));
      started.push(engines[lane]);
    }
  });
  after(() => Promise.all(started.map((each) => each.stop())));

  for (const planned of tests) {
    test(`${basename(planned.file, "_test.gd")}: ${planned.name.slice("test_".length).replaceAll("_", " ")}`, async () => {
      const { checks, failures, finished } = await engines[laneOf(planned)].reportOf(planned);
      assert.deepEqual(failures, []);
      assert.ok(finished, "it did not reach done()");
      assert.ok(checks > 0, "it checked nothing");
    });
  }

  test("no script had an error, and no secret was logged", (t) => {
    t.diagnostic(`ran in ${engines.some((engine) => engine.isNative) ? "the godot program" : "the web build"}`);
    const bad = new RegExp(`SCRIPT ERROR|(?<!SHA256: )[A-Za-z0-9]{64}|eyJ|${PASSWORD}`);
    assert.ok(tests.length > 0);
    assert.deepEqual(engines.flatMap((engine) => engine.output.filter((line) => bad.test(line))), []);
  });
});

test("no declaration is untyped", () => {
  const sloppy = "var a = 1\nconst B = 2\nfunc c(d, e: int, f = [1, 2]):\n\tfor g in f:\n\t\tvar h := func(i) -> void: pass";
  assert.deepEqual(untypedIn(sloppy), ["a", "B", "g", "c()", "d", "f =", "i"]);
  for (const [name, source] of files) if (name.endsWith(".gd")) assert.deepEqual(untypedIn(source), [], name);
});

test("the engine's package and what it needs have no install script", () => {
  const { packages } = JSON.parse(readFileSync(new URL("../../package-lock.json", import.meta.url), "utf8"));
  for (const name of ["@ringozz/godot-web-wasm32", "@emnapi/runtime", "tslib"]) {
    assert.equal(packages[`node_modules/${name}`].hasInstallScript, undefined, name);
  }
});

test("a godot program on the path is used if it is version 4", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "gwar-stand-in-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const standIn = `#!/bin/sh
    if [ "$1" = --version ]; then echo "$VERSION"; exit; fi
    read -r settings < "$3/project.godot"
    echo "$# $1 $2 $settings"
    echo 'GWAR_TEST {"file": "a", "name": "first", "checks": 1}'
    exit 3`;
  assert.equal(hasGodot4({ PATH: folder }), false);
  writeFileSync(join(folder, "godot"), standIn, { mode: 0o755 });
  assert.equal(hasGodot4({ PATH: folder, VERSION: "3.5.3.stable.debian" }), false);

  const engine = await startEngine(files, { PATH: folder, VERSION: "4.3.stable.official.77dcf97d8" });
  t.after(engine.stop);
  assert.equal((await engine.reportOf({ file: "a", name: "first" })).checks, 1);
  assert.deepEqual(engine.output, ["3 --headless --path config_version=5"]);
  await assert.rejects(engine.reportOf({ file: "a", name: "second" }), /never ran: godot exited with 3/);
});
