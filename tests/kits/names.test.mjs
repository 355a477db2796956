// Both kits offer the same under the same names, each in its language's spelling.
import assert from "node:assert/strict";
import { basename } from "node:path";
import { test } from "node:test";

import { readProject } from "./godot/project.mjs";
import { listAll, read } from "./unity-package.mjs";

/** What one kit has for a reason that the other lacks. */
const ONLY_IN = {
  godot: {
    GwarAuthClient: ["URL_SETTING", "url", "storage_folder", "verify_ticket"],
    GwarProof: ["fields", "is_single_use"],
    GwarResult: ["success", "failure", "refusal"],
    GwarError: ["own"],
  },
  unity: { GwarError: ["UnsupportedAlgorithm"] },
};

/** @param {string} name */
const plain = (name) => name.replace(/Async$/, "").replaceAll("_", "").toLowerCase();

/** @type {(source: string, pattern: RegExp, ...leftOut: string[]) => string[]} */
function namesIn(source, pattern, ...leftOut) {
  const names = [...source.matchAll(pattern)].map(([, name]) => name).filter((name) => !leftOut.includes(name));
  return [...new Set(names.map(plain))].sort();
}

const IN_GDSCRIPT = /(?:^(?:static func|func|var|signal|enum) |^const (?=[A-Z_]+ )|^\t(?=[A-Z_]+, ))([a-zA-Z]\w*)/gm;
const IN_CSHARP = /(?:^ {8}public (?!override|static implicit)[^=({\n]*[\w>?] |^ {12}(?=[A-Z]\w+,$))(\w+)/gm;

for (const [path, gdscript] of readProject()) {
  const type = /^class_name (\w+)/m.exec(gdscript)?.[1];
  if (!type) continue;
  test(`${type} has the same members in both kits`, () => {
    const parts = listAll().filter((file) => file.endsWith(".cs") && basename(file).startsWith(`${type}.`));
    const [godot, unity] = Object.values(ONLY_IN).map((/** @type {Record<string, string[]>} */ types) => types[type] ?? []);
    const expected = namesIn(gdscript, IN_GDSCRIPT, "from_json", ...godot);
    assert.ok(expected.length > 0, path);
    assert.deepEqual(namesIn(parts.map(read).join("\n"), IN_CSHARP, ...unity), expected);
  });
}
