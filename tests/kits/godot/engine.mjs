// Picks an engine, and gathers what tests/support/runner.gd prints in it.
import { hasGodot4, startNative } from "./native.mjs";
import { startWeb } from "./web.mjs";

const PREFIX = "GWAR_TEST ";
const PATIENCE_MS = 90_000;

/**
 * @typedef {object} Engine
 * @property {Promise<string>} ended Why it stopped by itself.
 * @property {(path: string) => Promise<unknown>} [screenshot]
 * @property {() => Promise<void>} stop
 */
/** @typedef {(files: import("./project.mjs").Files, hear: (line: string) => void, env: NodeJS.ProcessEnv) => Promise<Engine>} Start */
/** @typedef {{ file: string, name: string, checks: number, failures: string[], finished: boolean }} Report */

/**
 * @param {import("./project.mjs").Files} files
 * @param {NodeJS.ProcessEnv} [env]
 */
export async function startEngine(files, env = process.env) {
  /** @type {string[]} */
  const output = [];
  /** @type {Report[]} */
  const reports = [];
  let wake = () => {};
  let trouble = "";
  const isNative = hasGodot4(env);
  /** @param {string} line */
  const hear = (line) => {
    if (line.startsWith(PREFIX)) reports.push(JSON.parse(line.slice(PREFIX.length)));
    else output.push(line);
    wake();
  };
  const engine = await (isNative ? startNative : startWeb)(files, hear, env);
  /** @param {string} reason */
  const giveUp = (reason) => {
    trouble ||= reason;
    wake();
  };
  engine.ended.then(giveUp);

  return {
    ...engine,
    isNative,
    output,
    /**
     * Waits for a test's report, and throws if none can come.
     * @param {{ file: string, name: string }} test
     */
    async reportOf({ file, name }) {
      const timer = setTimeout(giveUp, PATIENCE_MS, `${name} hangs`);
      const find = () => reports.find((report) => report.file === file && report.name === name);
      while (!find() && !trouble) await new Promise((resolve) => (wake = () => resolve(null)));
      clearTimeout(timer);
      const report = find();
      if (!report) throw new Error(`never ran: ${trouble}\n${output.slice(-20).join("\n")}`);
      return report;
    },
  };
}
