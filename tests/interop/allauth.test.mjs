import assert from "node:assert/strict";
import { appendFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";

import { press, signIn } from "../harness/browser.mjs";
import { until } from "../harness/wait.mjs";
import {
  assertAtLogin,
  assertClaims,
  newBrowser,
  newPlayer,
  setUpApp,
  signInAndDecide,
  signOutAtSite,
} from "./support/apps.mjs";
import { run, serve } from "./support/programs.mjs";

/** @typedef {import("playwright-core").Page} Page */

const URLS = `
from django.urls import include
from django.views.generic import TemplateView

urlpatterns += [path("accounts/", include("allauth.urls")), path("", TemplateView.as_view(template_name="home.html"))]
`;

const HOME = `
<h1>{{ user.username|default:"Nobody" }}</h1>
{{ user.socialaccount_set.first.extra_data|json_script:"claims" }}
`;

/**
 * A project as Django makes it, with the manual's settings and a home page that shows what allauth has stored.
 * @param {import("node:test").TestContext} t
 */
async function startDjango(t) {
  const { site, port, origin, block, folder: cwd } = await setUpApp(t, "django-allauth", "/accounts");
  await run(["django-admin", "startproject", "fansite", "."], { cwd });
  await appendFile(join(cwd, "fansite/settings.py"), `${block("python")}TEMPLATES[0]["DIRS"] = [BASE_DIR]\n`);
  await appendFile(join(cwd, "fansite/urls.py"), URLS);
  await writeFile(join(cwd, "home.html"), HOME + block("django"));
  await run(["python", "manage.py", "migrate"], { cwd });
  await serve(t, port, ["python", "manage.py", "runserver", "--noreload", `127.0.0.1:${port}`], { cwd });
  return { site, origin };
}

test("django-allauth, with gwar-auth under a path", async (t) => {
  const { site, origin } = await startDjango(t);

  /** @param {Page} page */
  async function startSignIn(page) {
    await page.goto(`${origin}/accounts/login/`);
    await press(page, "Galactic War", "link");
    await press(page, "Continue");
  }
  /** @param {Page} page */
  const visitor = async (page) => (await (await page.request.get(origin)).text()).match(/<h1>(.*)<\/h1>/)?.[1];

  await t.test("a player signs in, gets an account with a verified address, and signs out of both", async (t) => {
    const mira = await newPlayer(t, site, "mira");
    const { page } = mira;
    await startSignIn(page);
    await signInAndDecide(site, mira);
    assert.equal(await page.innerText("h1"), "mira");
    const { userinfo, id_token } = JSON.parse(String(await page.textContent("#claims")));
    const expected = { sub: mira.id, preferred_username: "mira", email: mira.email, email_verified: true };
    assertClaims(userinfo, { ...expected, role: undefined });
    assertClaims(id_token, { ...expected, role: undefined, iss: site.url });
    await page.goto(`${origin}/accounts/email/`);
    assert.match(await page.innerText("body"), /mira@example\.org\s+Verified/);

    await page.goto(origin);
    await press(page, "Sign out");
    assert.deepEqual([page.url(), await page.innerText("h1")], [`${origin}/`, "Nobody"]);
    await startSignIn(page);
    assertAtLogin(page, site);
  });

  await t.test("signing out here ends that browser's session there, and a ban ends the rest", async (t) => {
    const odo = await newPlayer(t, site, "odo");
    await startSignIn(odo.page);
    await signInAndDecide(site, odo);
    const phone = await newBrowser(t);
    await startSignIn(phone);
    await signIn(phone, site.url, odo);
    assert.deepEqual([await visitor(odo.page), await visitor(phone)], ["odo", "odo"]);

    await signOutAtSite(odo.page, site);
    await until("Django has ended the first session", async () => (await visitor(odo.page)) === "Nobody");
    assert.equal(await visitor(phone), "odo");

    site.cli(["user", "ban", "odo", "--reason", "Cheating"]);
    await until("Django has ended the second session", async () => (await visitor(phone)) === "Nobody");
  });
});
