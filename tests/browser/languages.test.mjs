// The pages and mail in a long, a wide and a right-to-left language, with everything switched on.
import assert from "node:assert/strict";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { test } from "node:test";

import { audit, press } from "../harness/browser.mjs";
import { PASSWORD } from "../harness/server.mjs";
import { assertAt, assertSays, serve, signInAs, signUpFields, submit, visit } from "./support.mjs";

/** @typedef {import("./support.mjs").Page} Page */

const EVERYTHING = {
  GWAR_GUESTS: "true",
  GWAR_CODE_LOGIN: "true",
  GWAR_GAME_URL: "https://play.example.org",
  GWAR_TERMS_VERSION: "1",
  GWAR_TERMS_URL: "https://example.org/terms",
  GWAR_PRIVACY_URL: "https://example.org/privacy",
  GWAR_SUPPORT_URL: "https://example.org/support",
  GWAR_MINIMUM_AGE: "13",
  STEAM_ENABLED: "true",
  DISCORD_CLIENT_ID: "id",
  DISCORD_CLIENT_SECRET: "secret",
};

/**
 * Sends the form that posts to `action`, whatever its words are.
 * @param {Page} page
 * @param {string} action
 * @param {Record<string, string | true>} [fields]
 */
async function send(page, action, fields = {}) {
  const form = page.locator(`main form[action$="${action}"]`).first();
  for (const [name, value] of Object.entries(fields)) {
    const field = form.locator(`[name=${name}]`);
    await (value === true ? field.check() : field.fill(value));
  }
  await Promise.all([page.waitForEvent("load"), form.locator("button.button").click()]);
}

for (const locale of ["de", "ja", "ar"]) {
  test(`a player signs up, looks around and comes back by a mailed code, in ${locale}`, async (t) => {
    const server = await serve(t, EVERYTHING);
    const page = await visit(t, `${server.url}/login`, { locale, timezoneId: "Asia/Tokyo" });
    const look = (/** @type {string} */ name) => audit(page, `${locale}-${name}`);
    assert.equal(await page.evaluate(() => getComputedStyle(document.body).direction), locale === "ar" ? "rtl" : "ltr");
    await look("login");

    await page.goto(`${server.url}/register`);
    const email = "mira.v@example.org";
    const fields = { username: "mira_7.", email, accept_terms: /** @type {const} */ (true) };
    await send(page, "/register", { ...fields, password: "password", confirm_password: "other" });
    await page.fill("[name=password]", PASSWORD);
    await page.waitForSelector('.strength[data-score="4"]');
    assert.doesNotMatch(await page.innerText(".strength-word"), /Strong|^$/);
    await look("register");
    await send(page, "/register", { password: PASSWORD, confirm_password: PASSWORD });
    server.cli(["user", "ban", "mira_7.", "--reason", "Spam!", "--scope", "chat", "--for", "2d"]);
    await page.reload();
    assert.doesNotMatch(await page.innerText("time >> nth=0"), /UTC/);
    await look("dashboard");
    await page.goto(`${server.url}/settings/2fa`);
    await send(page, "/settings/2fa/enable");
    await look("two-factor");
    for (const name of ["profile", "security", "sessions", "data"]) {
      await page.goto(`${server.url}/settings/${name}`);
      await look(name);
    }

    const mail = await server.inbox.take(email);
    await page.goto("about:blank");
    await page.setContent(mail.html);
    await look("mail");
    await page.goto(mail.links[0]);
    await send(page, "/verify-email");
    await page.context().clearCookies();
    await server.restart({ GWAR_TERMS_VERSION: "2" });
    await page.goto(`${server.url}/login/code`);
    await send(page, "/login/code", { email });
    await look("code");
    const [code] = (await server.inbox.take(email, /^\d{8}$/m)).text.match(/^\d{8}$/m) ?? [""];
    await send(page, "/login/code/verify", { code });
    await look("terms");
    await send(page, "/terms", { accept_terms: true });
    assertAt(page, "/dashboard");
  });
}

test("the switch works without scripts, for a visitor and for a player", async (t) => {
  const server = await serve(t);
  const visitor = await visit(t, `${server.url}/login`, { javaScriptEnabled: false });
  await visitor.click(".languages summary");
  await press(visitor, "Deutsch", "link");
  await visitor.goto(`${server.url}/register`);
  assert.equal(await visitor.getAttribute("html", "lang"), "de");

  const stranger = await visit(t, `${server.url}/register`);
  await stranger.click(".languages summary");
  await audit(stranger, "language-switch");

  const page = await signInAs(t, server, "mira");
  await press(page, "Language English", "link");
  await audit(page, "language-page");
  await press(page, "العربية");
  assertAt(page, "/dashboard");
  await page.goto(`${server.url}/settings/profile`);
  assert.equal(await page.inputValue("select[name=locale]"), "ar");
});

test("a mail has the logo and the accent, and reads without the picture", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "brand-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const settings = { GWAR_LOGO: join(folder, "logo.svg"), GWAR_CUSTOM_CSS: join(folder, "brand.css") };
  writeFileSync(settings.GWAR_LOGO, '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1" fill="#6cf"/></svg>');
  writeFileSync(settings.GWAR_CUSTOM_CSS, ":root { --accent: #3b5bdb; --on-accent: #fff; }");
  const server = await serve(t, settings);
  const page = await visit(t, `${server.url}/register`);
  await submit(page, signUpFields("mira"), "Create account");
  const { html } = await server.inbox.take("mira@example.org");
  for (const [name, shown] of [["mail-branded", html], ["mail-images-off", html.replace(/ src="[^"]*"/, "")]]) {
    // Chromium lets only a page on loopback load a picture from there.
    await page.route(`${server.url}/${name}`, (route) => route.fulfill({ contentType: "text/html", body: shown }));
    await page.goto(`${server.url}/${name}`);
    assert.match(await page.innerText("body"), /^\s*Galactic War/);
    await audit(page, name);
    assert.equal(await page.$eval("img", (logo) => /** @type {HTMLImageElement} */ (logo).naturalWidth > 0), shown === html);
  }
});

/** As the real one does: a frame from its own origin, whose message becomes a hidden field. */
const WIDGET = `
  const origin = new URL(document.currentScript.src).origin;
  const box = document.querySelector(".cf-turnstile");
  box.append(Object.assign(document.createElement("iframe"), { src: origin + "/frame", title: "Challenge", width: 296, height: 61 }));
  addEventListener("message", ({ data }) =>
    box.append(Object.assign(document.createElement("input"), { type: "hidden", name: box.dataset.responseFieldName, value: data })));`;
const FRAME = '<!doctype html><html lang="en"><title>Challenge</title><script>parent.postMessage("solved", "*")</script></html>';

test("the captcha's script and frame run under the page's policy, and without scripts the form says why it fails", async (t) => {
  const service = createServer(async (request, response) => {
    const success = new URLSearchParams(await text(request)).get("response") === "solved";
    const pages = { "/frame": ["text/html", FRAME], "/turnstile/v0/api.js": ["text/javascript", WIDGET] };
    const [type, body] = Reflect.get(pages, request.url ?? "") ?? ["application/json", JSON.stringify({ success, hostname: "localhost" })];
    response.writeHead(200, { "Content-Type": type }).end(body);
  });
  await once(service.listen(0, "127.0.0.1"), "listening");
  t.after(() => service.close().closeAllConnections());
  const { port } = /** @type {import("node:net").AddressInfo} */ (service.address());
  const keys = { CAPTCHA_SITE_KEY: "key", CAPTCHA_SECRET: "secret", CAPTCHA_BASE_URL: `http://127.0.0.1:${port}` };
  const server = await serve(t, { GWAR_CAPTCHA: "turnstile", ...keys });

  const without = await visit(t, `${server.url}/register`, { javaScriptEnabled: false });
  await submit(without, signUpFields("mira"), "Create account");
  await assertSays(without, /did not succeed[^]*needs JavaScript/);

  const page = await visit(t, `${server.url}/register`);
  await page.waitForSelector("[name=captcha]", { state: "attached" });
  await audit(page, "captcha");
  await submit(page, signUpFields("mira"), "Create account");
  assertAt(page, "/dashboard");
});
