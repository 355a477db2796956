// The C# kit against the real binary, on .NET and under Mono, and its Unity package. The checks are in
// sdk/unity/DotNet~/Checks/Cases. UNITY_CHECKS=text runs only those whose "Class.Method" has that text.
import assert from "node:assert/strict";
import { execFile, spawnSync } from "node:child_process";
import { basename, dirname, join } from "node:path";
import { before, describe, test } from "node:test";
import { promisify } from "node:util";

import { listAll, listSeenByUnity, PACKAGE, read } from "./unity-package.mjs";
import { startUnityStage } from "./unity-stage.mjs";

const DOTNET = join(PACKAGE, "DotNet~/dotnet.sh");
const PROGRAM = join(PACKAGE, "../../.cache/unity/bin/Checks/debug/Checks.dll");
const RUNTIMES = { ".NET": ["bash", DOTNET], Mono: ["mono", "--debug"] };
const wanted = process.env.UNITY_CHECKS ?? "";

/** Read from the source, so that a check that the program never reaches fails. */
const checks = listAll()
  .filter((path) => path.endsWith("Checks.cs"))
  .flatMap((path) => [...read(path).matchAll(/public static .*?(\w+)\(/g)].map(([, name]) => `${basename(path, ".cs")}.${name}`))
  .filter((name) => name.includes(wanted));

function build() {
  const mono = "Mono is missing. On Debian: apt-get install --no-install-recommends mono-runtime libmono-system-net-http4.0-cil";
  assert.equal(spawnSync("mono", ["--version"]).status, 0, mono);
  const built = spawnSync("bash", [DOTNET, "build", join(PACKAGE, "DotNet~/Checks"), "--verbosity", "quiet", "-maxCpuCount:1"]);
  assert.equal(built.status, 0, `${built.stdout}${built.stderr}`);
}

/**
 * Runs all checks in one runtime, with a server of their own.
 * @param {string[]} runtime
 * @returns {Promise<{ stdout: string, stderr: string }>}
 */
async function runChecks([command, ...options]) {
  const stage = await startUnityStage();
  const env = { ...process.env, MONO_PATH: join(dirname(PROGRAM), "mono"), no_proxy: "127.0.0.1" };
  return promisify(execFile)(command, [...options, PROGRAM, stage.url, stage.controlUrl, wanted], { env, timeout: 180_000 })
    .catch((crash) => ({ stdout: crash.stdout ?? "", stderr: String(crash) }))
    .finally(stage.stop);
}

describe("against the server", () => {
  /** @type {Record<string, { stdout: string, stderr: string }>} */
  const outputs = {};
  before(async () => {
    assert.ok(checks.length > 0, "there is no check to run");
    build();
    await Promise.all(Object.entries(RUNTIMES).map(async ([name, runtime]) => (outputs[name] = await runChecks(runtime))));
  });

  for (const runtime of Object.keys(RUNTIMES)) {
    for (const name of checks) {
      test(`${runtime}: ${name.replace("Checks.", ":").replace(/(?<=.)[A-Z]/g, " $&").toLowerCase()}`, () => {
        const { stdout, stderr } = outputs[runtime];
        const line = stdout.split("\n").find((line) => line.startsWith(`{"name":"${name}"`));
        assert.ok(line, `it never ran\n${stderr}`);
        const { failure } = JSON.parse(line);
        assert.ok(failure === null, failure);
      });
    }
    test(`${runtime}: the kit prints nothing, and the program ends well`, () => {
      const { stdout, stderr } = outputs[runtime];
      assert.deepEqual([stdout.trim().split("\n").length, stderr], [checks.length, ""]);
    });
  }
});

describe("the package", () => {
  const assets = listSeenByUnity().filter((path) => !path.endsWith(".meta"));
  const scripts = assets.filter((path) => path.endsWith(".cs"));

  test("all that Unity imports has a .meta with a GUID of its own, and no .meta is left over", () => {
    const metas = listSeenByUnity().filter((path) => path.endsWith(".meta"));
    assert.deepEqual(metas, assets.map((path) => `${path}.meta`).sort(), "run: node tests/kits/unity-package.mjs");
    const guids = metas.map((path) => /^fileFormatVersion: 2\nguid: ([0-9a-f]{32})\n/.exec(read(path))?.[1]);
    assert.equal(new Set(guids.filter(Boolean)).size, metas.length);
  });

  test("Unity imports only the runtime, each script within an assembly", () => {
    assert.deepEqual(assets.filter((path) => !path.startsWith("Runtime")), ["README.md", "package.json"]);
    assert.deepEqual(scripts.filter((path) => !/^Runtime\/(Core|Unity)\//.test(path)), []);
    const [core, layer] = ["Core/Gwar.Auth", "Unity/Gwar.Auth.Unity"].map((path) => JSON.parse(read(`Runtime/${path}.asmdef`)));
    assert.deepEqual([core.noEngineReferences, layer.references], [true, [core.name]]);
  });

  test("the manifest lists every sample, and has the library's version", () => {
    /** @type {{ version: string, samples: { path: string }[] }} */
    const { version, samples } = JSON.parse(read("package.json"));
    assert.deepEqual(samples.map(({ path }) => path).sort(), listAll().filter((path) => dirname(path) === "Samples~"));
    assert.ok(read("DotNet~/Gwar.Auth/Gwar.Auth.csproj").includes(`<Version>${version}</Version>`));
  });

  test("the runtime uses nothing that a web build lacks or IL2CPP strips", () => {
    const lacking = /System\.(Net|Reflection)|Task\.(Run|Delay|Factory)|ConfigureAwait|ContinueWith|CancelAfter|Semaphore|Timer|ThreadPool|GetType|Activator/;
    for (const path of scripts) {
      assert.doesNotMatch(read(path).replace(/\/\/.*/g, ""), lacking, path);
      assert.ok(read(path).startsWith("#nullable enable\n"), `${path}: Unity has no project file to say so`);
    }
  });

  test("the README's C# is code that the checks run", () => {
    /** @param {string} code */
    const unindented = (code) => code.replace(/^ +/gm, "");
    const sources = listAll().filter((path) => /~\/.*\.cs$/.test(path)).map(read).map(unindented);
    const blocks = [...read("README.md").matchAll(/```csharp\n(.*?)```/gs)].map(([, code]) => unindented(code));
    assert.ok(blocks.length > 0);
    assert.deepEqual(blocks.filter((block) => !sources.some((source) => source.includes(block))), []);
  });
});
