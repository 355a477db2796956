// Sets an app up from its section of docs/apps.md, so that the page cannot drift from what is tested.
// The app is on 127.0.0.1 and gwar-auth on localhost, which makes them two sites to the browser.
import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { readFile, symlink, writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import { join } from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";

import { launchBrowser, newPage, press, signIn } from "../../harness/browser.mjs";
import { BINARY, freePort, PASSWORD } from "../../harness/server.mjs";
import { defer, ROOT, run, temporaryFolder } from "./programs.mjs";
import { startSite, succeed } from "./site.mjs";

/** @typedef {import("node:test").TestContext} TestContext */
/** @typedef {import("playwright-core").Page} Page */
/** @typedef {import("../../harness/server.mjs").Server} Server */

const MANUAL = await readFile(join(ROOT, "docs/apps.md"), "utf8");

const browser = await launchBrowser();
after(() => browser.close());

/**
 * Starts gwar-auth, and runs the `client add` that the page prints under this heading.
 * @param {TestContext} t
 * @param {string} heading
 * @param {string} [prefix] The path that gwar-auth is hosted under.
 */
export async function setUpApp(t, heading, prefix = "") {
  const section = MANUAL.split(/^##+ /m).find((text) => text.startsWith(`${heading}\n`));
  assert.ok(section, `docs/apps.md has no section "${heading}"`);

  const sitePort = String(await freePort());
  const site = await startSite(t, { APP_PORT: sitePort, GWAR_PUBLIC_URL: `http://localhost:${sitePort}${prefix}` });
  const port = await freePort();
  const origin = `http://127.0.0.1:${port}`;
  /** @type {Record<string, string>} */
  const values = {
    "http://localhost:8000": site.url,
    "http://127.0.0.1:3001": origin,
    RANDOM_SECRET: randomBytes(32).toString("hex"),
  };

  /**
   * One of the section's code blocks, with this test's addresses and credentials in it.
   * @param {string} language
   */
  function block(language, index = 0) {
    const blocks = [...String(section).matchAll(/^```(\w+)\n(.*?)^```$/gms)].filter((match) => match[1] === language);
    assert.ok(blocks[index], `"${heading}" has too few ${language} blocks`);
    return Object.entries(values).reduce((text, [printed, real]) => text.replaceAll(printed, real), blocks[index][2]);
  }

  const script = `gwar-auth() { "$0" "$@" --json; }\n${block("sh")}`;
  const options = { cwd: site.folder, env: site.settings };
  const client = JSON.parse(await run(["bash", "--norc", "-c", script, BINARY], options));
  Object.assign(values, { CLIENT_ID: client.client_id, CLIENT_SECRET: client.client_secret });
  return { site, port, origin, block, folder: await temporaryFolder(t) };
}

/**
 * Loads the section's `js` block as a module.
 * @param {Awaited<ReturnType<typeof setUpApp>>} app
 */
export async function importBlock({ folder, block }) {
  await symlink(join(ROOT, "node_modules"), join(folder, "node_modules"));
  await writeFile(join(folder, "app.mjs"), block("js"));
  return import(pathToFileURL(join(folder, "app.mjs")).href);
}

/**
 * Answers at the app's address until the test ends.
 * @param {TestContext} t
 * @param {number} port
 * @param {import("node:http").RequestListener} answer
 */
export async function listen(t, port, answer) {
  const server = createServer(answer).listen(port, "127.0.0.1");
  defer(t, () => server.close().closeAllConnections());
  await once(server, "listening");
}

/**
 * A page with cookies of its own.
 * @param {TestContext} t
 */
export async function newBrowser(t) {
  const page = await newPage(browser);
  defer(t, () => page.context().close());
  return page;
}

/**
 * A new account with a verified address, and a browser in which it has not signed in yet.
 * @param {TestContext} t
 * @param {Server} site
 * @param {string} username
 * @param {string} [role]
 */
export async function newPlayer(t, site, username, role) {
  const account = site.createUser(username, role);
  const { user } = await succeed(site, "/auth/login", { body: { username, password: PASSWORD } });
  return { ...account, id: String(user.id), page: await newBrowser(t) };
}

/**
 * @param {Page} page
 * @param {Server} site
 */
export function assertAtLogin(page, site) {
  assert.equal(page.url().split("?")[0], `${site.url}/login`);
}

/**
 * Signs in on the login page that an app has led to, and answers the consent page.
 * @param {Server} site
 * @param {{ page: Page, username: string, password: string }} player
 * @param {"Allow" | "Deny"} [decision]
 */
export async function signInAndDecide(site, player, decision = "Allow") {
  assertAtLogin(player.page, site);
  await signIn(player.page, site.url, player);
  await press(player.page, decision);
}

/**
 * Signs out at gwar-auth, where no app can see it happen.
 * @param {Page} page
 * @param {Server} site
 */
export async function signOutAtSite(page, site) {
  await page.goto(`${site.url}/dashboard`);
  await press(page, "Sign out");
}

/**
 * Compares the claims that `expected` names, and no others.
 * @param {Record<string, unknown> | undefined} claims
 * @param {Record<string, unknown>} expected
 */
export function assertClaims(claims, expected) {
  assert.deepEqual(Object.fromEntries(Object.keys(expected).map((name) => [name, claims?.[name]])), expected);
}
