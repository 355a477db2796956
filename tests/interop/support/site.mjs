// A gwar-auth that lives as long as one test, and the few API calls that tests need to set the scene.
import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";

import { PASSWORD, Server } from "../../harness/server.mjs";
import { defer, run, temporaryFolder } from "./programs.mjs";

/** @typedef {import("node:test").TestContext} TestContext */

/**
 * @param {TestContext} t
 * @param {Record<string, string>} [settings]
 */
export async function startSite(t, settings = {}) {
  const site = new Server(await temporaryFolder(t), settings);
  defer(t, () => site.stop());
  await site.start();
  return site;
}

/**
 * Makes an empty PostgreSQL database, and returns the settings that its nodes share.
 * @param {TestContext} t
 */
export async function onPostgres(t) {
  const server = process.env.TEST_POSTGRES_URL;
  assert.ok(server, "set TEST_POSTGRES_URL, or run this through .ci/with-postgres");
  const name = `interop_${randomBytes(8).toString("hex")}`;
  await run(["psql", server, "--command", `CREATE DATABASE ${name}`]);
  defer(t, () => run(["psql", server, "--command", `DROP DATABASE ${name} WITH (FORCE)`]));
  return {
    DATABASE_URL: new URL(`/${name}`, server).href,
    SESSION_SECRET: randomBytes(32).toString("hex"),
    TOTP_ENCRYPTION_KEY: randomBytes(32).toString("hex"),
  };
}

/**
 * @param {Server} site
 * @param {string} route Under /api/v1.
 * @param {{ body?: object, token?: string }} [request] With a body it is a POST.
 */
export function call(site, route, { body, token } = {}) {
  return fetch(`${site.url}/api/v1${route}`, {
    method: body ? "POST" : "GET",
    headers: { "Content-Type": "application/json", ...(token && { Authorization: `Bearer ${token}` }) },
    body: JSON.stringify(body),
  });
}

/**
 * The JSON of a call that has to succeed.
 * @param {Parameters<typeof call>} request
 * @returns {Promise<any>}
 */
export async function succeed(...request) {
  const response = await call(...request);
  const text = await response.text();
  assert.ok(response.ok, `${request[1]} answered ${response.status}: ${text}`);
  return JSON.parse(text);
}

/**
 * Signs a player up and returns the grant.
 * @param {Server} site
 * @param {string} username
 * @param {object} [fields] Fields to add or replace.
 */
export function register(site, username, fields = {}) {
  const body = { username, email: `${username}@example.org`, password: PASSWORD, ...fields };
  return succeed(site, "/auth/register", { body });
}
