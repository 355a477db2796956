// The examples name fixed ports, as a reader wants. Tests run a copy that differs in nothing but those.
import { mkdir, readdir, readFile, symlink, writeFile } from "node:fs/promises";
import { dirname, join, relative } from "node:path";

import { freePort } from "../../harness/server.mjs";
import { ROOT, temporaryFolder } from "./programs.mjs";

const PRINTED_PORTS = { auth: 8000, game: 3000, app: 3001, nginx: 8080, caddy: 8081 };

/** @param {import("node:test").TestContext} t */
export async function copyExamples(t) {
  const ports = { ...PRINTED_PORTS };
  /** @type {Map<string, number>} */
  const replacements = new Map();
  for (const name of /** @type {(keyof typeof ports)[]} */ (Object.keys(ports))) {
    do ports[name] = await freePort();
    while ([...replacements.values()].includes(ports[name]));
    replacements.set(String(PRINTED_PORTS[name]), ports[name]);
  }
  /** @param {string} text */
  const withFreePorts = (text) => text.replace(/\b\d{4}\b/g, (number) => String(replacements.get(number) ?? number));

  const folder = await temporaryFolder(t);
  await symlink(join(ROOT, "node_modules"), join(folder, "node_modules"));
  const entries = await readdir(join(ROOT, "examples"), { recursive: true, withFileTypes: true });
  for (const file of entries.filter((entry) => entry.isFile())) {
    const original = join(file.parentPath, file.name);
    const copy = join(folder, relative(ROOT, original));
    await mkdir(dirname(copy), { recursive: true });
    await writeFile(copy, withFreePorts(await readFile(original, "utf8")));
  }
  return { folder, ports, withFreePorts };
}
