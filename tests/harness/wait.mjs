import { setTimeout } from "node:timers/promises";

/**
 * Waits for something that another process is about to do.
 * @param {string} what
 * @param {() => unknown} hasHappened
 */
export async function until(what, hasHappened) {
  const deadline = Date.now() + 90_000;
  while (!(await hasHappened())) {
    if (Date.now() > deadline) throw new Error(`gave up waiting until ${what}`);
    await setTimeout(50);
  }
}
