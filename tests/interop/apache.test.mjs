import assert from "node:assert/strict";
import { chmod, mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";

import { assertQuiet } from "../harness/browser.mjs";
import { until } from "../harness/wait.mjs";
import { assertAtLogin, assertClaims, newPlayer, setUpApp, signInAndDecide } from "./support/apps.mjs";
import { serve } from "./support/programs.mjs";

/** @typedef {import("playwright-core").Page} Page */

const MODULES = ["mpm_event", "authn_core", "authz_core", "authz_user", "dir", "include", "auth_openidc"];

/**
 * An Apache of our own, whose every page lists the variables that an app behind it would get.
 * @param {import("node:test").TestContext} t
 * @param {string[]} [directives] In addition to the manual's.
 */
async function startApache(t, directives = []) {
  const { site, port, origin, block, folder } = await setUpApp(t, "Apache");
  // Started as root, Apache serves as nobody.
  await chmod(folder, 0o755);
  await mkdir(join(folder, "www/private/staff"), { recursive: true });
  for (const path of ["www", "www/private", "www/private/staff"]) {
    await writeFile(join(folder, path, "index.html"), "<!--#printenv -->");
  }
  const configuration = [
    ...MODULES.map((name) => `LoadModule ${name}_module /usr/lib/apache2/modules/mod_${name}.so`),
    `Listen 127.0.0.1:${port}`,
    "ServerName 127.0.0.1",
    "User nobody",
    "Group nogroup",
    "StartServers 1",
    "PidFile apache.pid",
    "DefaultRuntimeDir .",
    // Apache cannot open /dev/stderr when that is a socket, as Node's pipes are.
    'ErrorLog "|/bin/cat"',
    "DocumentRoot www",
    "<Location />",
    "Options +Includes",
    "SetOutputFilter INCLUDES",
    "ForceType text/plain",
    "</Location>",
    block("apache"),
    ...directives,
  ];
  await writeFile(join(folder, "apache.conf"), `${configuration.join("\n")}\n`);
  await serve(t, port, ["apache2", "-d", folder, "-f", "apache.conf", "-D", "FOREGROUND"]);
  return { site, origin, guarded: `${origin}/private/` };
}

/** @param {Page} page */
async function claimsOn(page) {
  const variables = (await page.innerText("body")).matchAll(/^OIDC_CLAIM_(\w+)=(.*)$/gm);
  return Object.fromEntries([...variables].map(([, name, value]) => [name, value]));
}

test("Apache's mod_auth_openidc", async (t) => {
  const { site, origin, guarded } = await startApache(t);

  await t.test("a player signs in, is known by their claims, and signs out of both", async (t) => {
    const mira = await newPlayer(t, site, "mira");
    const { page } = mira;
    await page.goto(`${guarded}?sector=7`);
    await signInAndDecide(site, mira);
    assert.equal(page.url(), `${guarded}?sector=7`);
    assertClaims(await claimsOn(page), {
      iss: site.url,
      sub: mira.id,
      preferred_username: "mira",
      email: mira.email,
      email_verified: "1",
      role: "user",
    });
    assert.equal((await page.goto(`${guarded}staff/`))?.status(), 401);

    await page.goto(`${guarded}callback?logout=`);
    assert.equal(page.url(), `${origin}/`);
    await page.goto(guarded);
    assertAtLogin(page, site);
    assertQuiet(page);
  });

  await t.test("a ban ends that player's session there, and no other", async (t) => {
    const [admin, odo] = [await newPlayer(t, site, "ada", "admin"), await newPlayer(t, site, "odo")];
    for (const player of [admin, odo]) {
      await player.page.goto(guarded);
      await signInAndDecide(site, player);
    }
    /** @type {(page: Page, url: string) => Promise<boolean>} */
    const isAdmitted = async (page, url) => (await page.request.get(url, { maxRedirects: 0 })).ok();
    assert.ok(await isAdmitted(odo.page, guarded));

    site.cli(["user", "ban", "odo", "--reason", "Cheating"]);
    await until("Apache has ended the session", async () => !(await isAdmitted(odo.page, guarded)));
    assert.ok(await isAdmitted(admin.page, `${guarded}staff/`));
  });
});

test("Apache's mod_auth_openidc takes the code by form_post, with PKCE", async (t) => {
  const { site, guarded } = await startApache(t, ["OIDCResponseMode form_post", "OIDCPKCEMethod S256"]);
  const mira = await newPlayer(t, site, "mira");
  await mira.page.goto(guarded);
  const [callback] = await Promise.all([mira.page.waitForRequest(`${guarded}callback`), signInAndDecide(site, mira)]);
  assert.equal(callback.method(), "POST");

  await mira.page.waitForURL(guarded);
  assertClaims(await claimsOn(mira.page), { sub: mira.id });
  assertQuiet(mira.page);
});
