// `task openapi`: brings docs/openapi.json up to date with the binary.
import { writeFile } from "node:fs/promises";

import { DOCUMENTED, servedDocument } from "./openapi.mjs";

await writeFile(DOCUMENTED, `${JSON.stringify(await servedDocument(), null, 2)}\n`);
