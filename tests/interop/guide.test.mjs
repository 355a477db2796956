// A guide is a script: its `sh` blocks run in order in one shell, and a `text` block is what
// the block before it prints, with `…` for whatever varies.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFile, symlink, writeFile } from "node:fs/promises";
import { delimiter, join } from "node:path";
import { test } from "node:test";

import { BINARY } from "../harness/server.mjs";
import { copyExamples } from "./support/examples.mjs";
import { PATH, ROOT } from "./support/programs.mjs";

const END_OF_BLOCK = "--- end of block ---";

/** @param {string} markdown */
function steps(markdown) {
  const blocks = [...markdown.matchAll(/^```(\w+)\n(.*?)^```$/gms)].map(([, language, text]) => ({ language, text }));
  return blocks.flatMap(({ language, text }, index) => {
    const next = blocks[index + 1];
    return language === "sh" ? [{ commands: text, prints: next?.language === "text" ? next.text : "" }] : [];
  });
}

/** @param {string} printed */
function asPattern(printed) {
  const literal = printed.trim().replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return new RegExp(`^${literal.replaceAll("…", ".+")}$`);
}

/**
 * @param {import("node:test").TestContext} t
 * @param {string} page
 */
async function runsAsPrinted(t, page) {
  const { folder, ports, withFreePorts } = await copyExamples(t);
  await symlink(BINARY, join(folder, "gwar-auth"));
  const markdown = withFreePorts(await readFile(join(ROOT, page), "utf8"));
  for (const [, name, code] of markdown.matchAll(/Save it as `(.+?)`:\n\n```js\n(.*?)^```$/gms)) {
    await writeFile(join(folder, name), code);
  }
  const guide = steps(markdown);
  assert.notEqual(guide.length, 0);

  const script = guide.map(({ commands }) => `${commands}echo '${END_OF_BLOCK}'\n`).join("");
  // The guide starts servers; they must stop also when it fails half-way.
  const stopJobs = "trap 'kill $(jobs -p) 2>/dev/null || true; wait' EXIT\n";
  const shell = spawn("bash", ["-euo", "pipefail", "-c", stopJobs + script], {
    cwd: folder,
    env: { PATH: folder + delimiter + PATH, HOME: folder, APP_PORT: String(ports.auth) },
    signal: t.signal,
  });
  let [stdout, stderr] = ["", ""];
  shell.stdout.setEncoding("utf8").on("data", (text) => (stdout += text));
  shell.stderr.setEncoding("utf8").on("data", (text) => (stderr += text));
  await once(shell, "close");

  const outputs = stdout.split(END_OF_BLOCK);
  guide.forEach(({ commands, prints }, index) => {
    const output = outputs[index].replaceAll("\r", "").trim();
    assert.ok(index < outputs.length - 1, `this block failed:\n${commands}\n${output}\n${stderr}`);
    assert.match(output, asPattern(prints), `${commands}\nprinted:\n${output}\nnot:\n${prints}`);
  });
}

for (const page of ["docs/integrate.md", "docs/backends.md"]) {
  test(`${page} runs as printed`, { timeout: 180_000 }, (t) => runsAsPrinted(t, page));
}
