import assert from "node:assert/strict";
import { test } from "node:test";

import { launchBrowser, newPage, signIn } from "../harness/browser.mjs";
import { PASSWORD } from "../harness/server.mjs";
import { copyExamples } from "./support/examples.mjs";
import { defer, serve } from "./support/programs.mjs";
import { register, startSite } from "./support/site.mjs";

const PROXIES = /** @type {const} */ ([
  ["nginx", ["nginx", "-p", ".", "-e", "stderr", "-c", "examples/forward-auth/nginx.conf"]],
  ["caddy", ["caddy", "run", "--config", "examples/forward-auth/Caddyfile"]],
]);

const FORGED = { "X-Auth-User-Id": "1", "X-Auth-Username": "root", "X-Auth-Role": "admin" };

for (const [name, commandLine] of PROXIES) {
  test(`${name} guards an app with the example file`, async (t) => {
    const { folder: cwd, ports } = await copyExamples(t);
    const origin = `http://localhost:${ports[name]}`;
    const site = await startSite(t, {
      APP_PORT: String(ports.auth),
      GWAR_TRUSTED_PROXIES: "127.0.0.1",
      GWAR_RETURN_ORIGINS: "http://localhost:*",
      GWAR_COOKIE_PREFIX: "gwar_test",
    });
    await serve(t, ports.app, ["node", "examples/forward-auth/app.mjs"], { cwd });
    await serve(t, ports[name], [...commandLine], { cwd, env: { HOME: cwd } });
    const { token, user } = await register(site, "Мира_星", { email: "mira@example.org" });
    const identity = { id: user.id, username: "Мира_星", role: "user" };

    await t.test("a stranger logs in and comes back, and the app gets the identity but not the session", async (t) => {
      const browser = await launchBrowser();
      defer(t, () => browser.close());
      const page = await newPage(browser);
      await page.context().addCookies([{ name: "theme", value: "dark", url: origin }]);
      const url = "/maps/a%20b?sector=7&role=admin&q=x%26y";

      await page.goto(origin + url);
      assert.ok(page.url().startsWith(`${site.url}/login?`), page.url());
      await signIn(page, site.url, { username: user.username, password: PASSWORD });
      await page.waitForURL(origin + url);

      const { cookies, ...visit } = JSON.parse(await page.innerText("pre"));
      assert.deepEqual(visit, { ...identity, url });
      assert.ok(cookies.includes("theme") && !cookies.includes("gwar_test_session"), String(cookies));
    });

    await t.test("identity headers from the visitor count for nothing", async () => {
      const stranger = await fetch(origin, { headers: FORGED, redirect: "manual" });
      assert.equal(stranger.status, 302);

      const headers = { ...FORGED, Authorization: `Bearer ${token}`, Cookie: "gwar_guest=a; theme=dark; gwar_session=b" };
      const player = await fetch(origin, { method: "POST", body: "move=north", headers });
      assert.deepEqual(await player.json(), { ...identity, url: "/", cookies: ["theme"] });
    });

    await t.test("the app gets no session or guest cookie, however many there are", async () => {
      /** @param {string} Cookie */
      const passedOn = async (Cookie) => {
        const response = await fetch(origin, { headers: { Authorization: `Bearer ${token}`, Cookie } });
        return (await response.json()).cookies;
      };
      const several = "gwar_session=a; app_session=b; gwar_session=c; __Host-gwar_test_guest=d; gwar_test_session=e";
      assert.deepEqual(await passedOn(several), ["app_session"]);
      assert.deepEqual(await passedOn(Array(9).fill("gwar_session=a").join("; ")), []);
    });

    await t.test("a ban holds from the next request", async () => {
      site.cli(["user", "ban", user.id, "--reason", "Cheating"]);
      const response = await fetch(origin, { headers: { Authorization: `Bearer ${token}` }, redirect: "manual" });
      assert.equal(response.status, 302);
    });
  });
}
