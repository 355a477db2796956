// Programs that are installed on the machine and answer at once.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";

/**
 * Runs an installed program and returns what it prints.
 * @param {string} program
 * @param {string[]} args
 */
export function run(program, args) {
  const { status, error, stdout, stderr } = spawnSync(program, args, { encoding: "utf8" });
  assert.equal(status, 0, `${program} is missing or failed: ${error ?? stderr}`);
  return stdout.trim();
}

/**
 * The code that an authenticator app shows.
 * @param {string} secret Base32.
 * @param {string} when A time as `date` reads it: "now + 30 seconds", or "@" and seconds since 1970.
 */
export function totpCode(secret, when = "now") {
  return run("oathtool", ["--totp", "--base32", "--now", when, secret]);
}
