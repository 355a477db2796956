// `task openapi`: brings docs/openapi.json up to date with the binary. With --release it also keeps a copy under
// the version's name, which every later version is held to.
import { mkdir, writeFile } from "node:fs/promises";
import { parseArgs } from "node:util";

import { DOCUMENTED, RELEASES, servedDocument } from "./openapi.mjs";

const { values } = parseArgs({ options: { release: { type: "boolean" } } });
const document = await servedDocument();
await writeFile(DOCUMENTED, `${JSON.stringify(document, null, 2)}\n`);
if (values.release) {
  await mkdir(RELEASES, { recursive: true });
  await writeFile(new URL(`${document.info.version}.json`, RELEASES), `${JSON.stringify(document)}\n`);
}
