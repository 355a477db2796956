// The Unity package's files. Run as a program, it writes the .meta files that are missing.
import { randomBytes } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const PACKAGE = fileURLToPath(new URL("../../sdk/unity", import.meta.url));

/** Every file and folder, from the package's root. */
export const listAll = () => readdirSync(PACKAGE, { recursive: true, encoding: "utf8" }).sort();

/** Unity passes over hidden names, and those that end in a tilde. */
export const listSeenByUnity = () =>
  listAll().filter((path) => path.split("/").every((name) => !name.startsWith(".") && !name.endsWith("~")));

/** @param {string} path */
export const read = (path) => readFileSync(join(PACKAGE, path), "utf8");

/** @type {Record<string, string>} */
const IMPORTERS = {
  ".asmdef": "AssemblyDefinitionImporter",
  ".cs": "MonoImporter",
  ".json": "PackageManifestImporter",
  ".md": "TextScriptImporter",
};

/**
 * @param {string} path
 * @param {string} guid
 */
export function metaFor(path, guid) {
  const isFolder = statSync(join(PACKAGE, path)).isDirectory();
  const importer = isFolder ? "folderAsset: yes\nDefaultImporter" : (IMPORTERS[extname(path)] ?? "DefaultImporter");
  const script = ["serializedVersion: 2", "defaultReferences: []", "executionOrder: 0", "icon: {instanceID: 0}"];
  const fields = ["externalObjects: {}", ...(path.endsWith(".cs") ? script : []), "userData:", "assetBundleName:", "assetBundleVariant:"];
  return `fileFormatVersion: 2\nguid: ${guid}\n${importer}:\n${fields.map((field) => `  ${field}\n`).join("")}`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const path of listSeenByUnity().filter((path) => !path.endsWith(".meta"))) {
    const meta = join(PACKAGE, `${path}.meta`);
    if (!existsSync(meta)) writeFileSync(meta, metaFor(path, randomBytes(16).toString("hex")));
  }
}
