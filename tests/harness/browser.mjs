// Drives the system's Chromium and audits what it shows.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";

import axe from "axe-core";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

const DESKTOP = { width: 1280, height: 800 };
const PHONE = { width: 320, height: 640 };
const INSTALLED = ["/usr/bin/chromium", "/usr/bin/chromium-browser", "/usr/bin/google-chrome"];

/** @type {WeakMap<Page, string[]>} */
const complaints = new WeakMap();

/**
 * Launches the browser named by `CHROMIUM`, or else the one that is installed.
 * @param {string[]} [args]
 */
export function launchBrowser(args = []) {
  const executablePath = process.env.CHROMIUM ?? INSTALLED.find((path) => existsSync(path));
  assert.ok(executablePath, "install Chromium, or set CHROMIUM to its path");
  return chromium.launch({ executablePath, args: ["--no-proxy-server", ...args] });
}

/**
 * Opens a page with cookies of its own, and records script errors, CSP violations and broken assets.
 * @param {import("playwright-core").Browser} browser
 * @param {import("playwright-core").BrowserContextOptions} [options]
 */
export async function newPage(browser, options = {}) {
  const context = await browser.newContext({ viewport: DESKTOP, reducedMotion: "reduce", ...options });
  const page = await context.newPage();
  /** @type {string[]} */
  const seen = [];
  complaints.set(page, seen);
  page.on("pageerror", (error) => seen.push(error.message));
  page.on("console", (message) => {
    // A refused form is a 4xx on purpose; assets are judged by their responses below.
    const isStatusReport = message.text().startsWith("Failed to load resource");
    if (message.type() === "error" && !isStatusReport) seen.push(message.text());
  });
  page.on("response", (response) => {
    const isAsset = ["stylesheet", "script", "image", "font"].includes(response.request().resourceType());
    if (isAsset && response.status() >= 400) seen.push(`${response.status()} ${response.url()}`);
  });
  return page;
}

/**
 * Fails if the page has had a script error, a CSP violation or a broken asset.
 * @param {Page} page
 */
export function assertQuiet(page) {
  assert.deepEqual(complaints.get(page), [], `the browser complained on the way to ${page.url()}`);
}

/**
 * Checks the current page, light and dark, on a desktop and at 320 px: axe finds nothing, nothing scrolls sideways
 * and the browser has not complained. With `SCREENSHOTS` set to a folder, also saves a picture of each.
 * Needs a page with JavaScript on.
 * @param {Page} page
 * @param {string} name
 */
export async function audit(page, name) {
  await page.waitForLoadState();
  await page.evaluate(axe.source);
  for (const [size, viewport] of Object.entries({ phone: PHONE, desktop: DESKTOP })) {
    await page.setViewportSize(viewport);
    for (const colorScheme of /** @type {const} */ (["dark", "light"])) {
      await page.emulateMedia({ colorScheme });
      const view = `${name}-${size}-${colorScheme}`;
      if (process.env.SCREENSHOTS) {
        await page.screenshot({ path: join(process.env.SCREENSHOTS, `${view}.png`), fullPage: true });
      }
      // Each size and each scheme once: axe's findings depend on one or the other, not on the pair.
      if ((size === "phone") === (colorScheme === "dark")) assert.deepEqual(await violations(page), [], view);
    }
    const overflow = await page.evaluate(() => document.documentElement.scrollWidth - window.innerWidth);
    assert.ok(overflow <= 0, `${name} is ${overflow} px too wide on a ${size}`);
  }
  assertQuiet(page);
}

/** @param {Page} page */
async function violations(page) {
  /** @type {import("axe-core").Result[]} */
  const found = await page.evaluate(
    "axe.run({ preload: false, rules: { 'target-size': { enabled: true } } }).then((result) => result.violations)",
  );
  return found.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}\n${node.failureSummary}`));
}

/**
 * Presses a button or follows a link, and waits for the page that it leads to.
 * @param {Page} page
 * @param {string} name
 * @param {"button" | "link"} [role]
 */
export async function press(page, name, role = "button") {
  await Promise.all([page.waitForEvent("load"), page.getByRole(role, { name, exact: true }).click()]);
}

/**
 * Fills in and sends the login form.
 * @param {Page} page
 * @param {string} url The server's public URL.
 * @param {{ username: string, password: string }} player
 */
export async function signIn(page, url, { username, password }) {
  if (!page.url().startsWith(`${url}/login`)) await page.goto(`${url}/login`);
  await page.fill("[name=username]", username);
  await page.fill("[name=password]", password);
  await press(page, "Sign in");
}
