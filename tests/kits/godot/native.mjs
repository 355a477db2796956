// Runs a project in the `godot` program.
import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";

/**
 * Whether Godot 4 is on the path. Debian's `godot` may be version 3.
 * @param {NodeJS.ProcessEnv} env
 */
export const hasGodot4 = (env) => /^4\./m.test(spawnSync("godot", ["--version"], { env, encoding: "utf8" }).stdout ?? "");

/** @type {import("./engine.mjs").Start} */
export async function startNative(files, hear, env) {
  const folder = mkdtempSync(join(tmpdir(), "gwar-godot-"));
  const project = join(folder, "project");
  for (const [name, content] of files) {
    mkdirSync(dirname(join(project, name)), { recursive: true });
    writeFileSync(join(project, name), content);
  }
  // Keeps `user://` out of the developer's home.
  const home = { HOME: folder, XDG_DATA_HOME: folder, APPDATA: folder };
  const child = spawn("godot", ["--headless", "--path", project], { env: { ...env, ...home } });
  for (const input of [child.stdout, child.stderr]) createInterface({ input }).on("line", hear);
  /** @type {Promise<string>} */
  const ended = new Promise((end) => child.once("close", (code) => end(`godot exited with ${code}`)));
  return {
    ended,
    async stop() {
      child.kill("SIGKILL");
      await ended;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
