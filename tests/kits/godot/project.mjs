// The Godot project as an engine gets it for a test run.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";

const FOLDER = fileURLToPath(new URL("../../../sdk/godot", import.meta.url));

/** @typedef {Map<string, string>} Files Text by its path under `res://`. */

/** @returns {Files} */
export function readProject() {
  const names = readdirSync(FOLDER, { recursive: true, encoding: "utf8" })
    .filter((name) => !name.startsWith(".") && statSync(join(FOLDER, name)).isFile())
    .sort();
  return new Map(names.map((name) => [name.replaceAll(sep, "/"), readFileSync(join(FOLDER, name), "utf8")]));
}

/**
 * Every `func test_…`, read from the source, so that one which the engine never reaches is missed.
 * @param {Files} files
 */
export const testsIn = (files) =>
  [...files]
    .filter(([name]) => /^tests\/\w+_test\.gd$/.test(name))
    .flatMap(([file, source]) => [...source.matchAll(/^func (test_\w+)/gm)].map(([, name]) => ({ file, name })));

/**
 * Makes the project start the test runner, and tells that what to run and where.
 * @param {Files} files
 * @param {{ url: string, controlUrl: string }} stage
 * @param {ReturnType<typeof testsIn>} tests
 * @returns {Files}
 */
export function forTestRun(files, { url, controlUrl }, tests) {
  const settings = String(files.get("project.godot"))
    .replace(/^run\/main_scene=.*/m, 'run/main_scene="res://tests/support/runner.tscn"')
    .replace(/^server\/url=.*/m, `server/url="${url}"`);
  const scripts = [...files.keys()].filter((name) => name.endsWith(".gd"));
  return new Map([
    ...files,
    ["project.godot", settings],
    ["tests/plan.json", JSON.stringify({ url, control_url: controlUrl, tests, scripts, screenshots: Boolean(process.env.SCREENSHOTS) })],
    [".godot/global_script_class_cache.cfg", `list=${JSON.stringify(globalClasses(files))}\n`],
  ]);
}

/**
 * The index of `class_name`s that the editor would write.
 * @param {Files} files
 */
function globalClasses(files) {
  return [...files].flatMap(([name, source]) => {
    const [, id, base] = (name.endsWith(".gd") && /^class_name (\w+)\r?\nextends (\w+)/m.exec(source)) || [];
    return id ? [{ class: id, base, path: `res://${name}`, language: "GDScript", icon: "", is_abstract: false, is_tool: false }] : [];
  });
}
