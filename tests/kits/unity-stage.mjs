// The stage, with the further control routes that the C# checks use.
import { createPublicKey } from "node:crypto";
import { mkdtemp, stat } from "node:fs/promises";
import { join } from "node:path";
import { text } from "node:stream/consumers";

import { startStage } from "./stage.mjs";
import { listen, sendJson } from "./stage/listen.mjs";

const SETTINGS = {
  GWAR_HASH_MEMORY_KIB: "64",
  GWAR_HASH_PASSES: "1",
  // So that a ticket outlives the ten minutes for which keys are kept.
  GWAR_TICKET_MINUTES: "30",
};

/**
 * What the relay cannot do, since it sends whole answers and keeps no connection open.
 * @type {Record<string, (response: import("node:http").ServerResponse, count: number) => unknown>}
 */
const HABITS = {
  stalls: (response) => response.writeHead(200, { "Content-Length": 100 }).write("{"),
  cuts: (response) => response.writeHead(200, { "Content-Length": 100 }).write("{", () => response.destroy()),
  "drops-second": (response, count) => (count === 2 ? response.destroy() : sendJson(response, 400, { error: `answer_${count}` })),
};

export async function startUnityStage() {
  /** @type {(() => void)[]} */
  const stops = [];
  /** @type {Record<string, string> | undefined} */
  let undoing;
  /** @type {import("./stage.mjs").Controls} */
  const controls = {
    "/begin": async (_, server) => {
      await stage.control("/reset");
      if (undoing) await server.restart(undoing);
      undoing = undefined;
    },
    "/configure": (settings, server) => {
      undoing = { ...Object.fromEntries(Object.keys(settings).map((name) => [name, server.settings[name] ?? ""])), ...undoing };
      return server.restart(settings);
    },
    "/odd-server": async ({ habit }) => {
      let count = 0;
      const { url, stop } = await listen((request, response) => text(request).then(() => HABITS[habit](response, ++count)));
      stops.push(stop);
      return { url };
    },
    "/public-key": async ({ kid }, server) => {
      const { keys } = await (await fetch(`${server.url}/.well-known/jwks.json`)).json();
      const key = keys.find((/** @type {{ kid: string }} */ key) => key.kid === kid);
      return { pem: createPublicKey({ key, format: "jwk" }).export({ type: "spki", format: "pem" }) };
    },
    "/folder": async (_, server) => ({ path: await mkdtemp(join(server.folder, "device-")) }),
    "/mode": async ({ path }) => ({ mode: ((await stat(path)).mode & 0o777).toString(8) }),
    "/json": ({ texts }) => ({ readings: texts.map(reread) }),
  };
  /** @type {import("./stage.mjs").Stage} */
  const stage = await startStage({ settings: SETTINGS, controls, path: "/accounts" });
  return {
    ...stage,
    stop() {
      stops.forEach((stop) => stop());
      return stage.stop();
    },
  };
}

/**
 * JSON as JavaScript reads and writes it again; no `text` if it is malformed, or has a number beyond a double.
 * @param {string} json
 */
function reread(json) {
  try {
    const value = JSON.parse(json, (_, value) => {
      if (value === Infinity || value === -Infinity) throw new RangeError();
      return value;
    });
    return { text: JSON.stringify(value) };
  } catch {
    return {};
  }
}
