import assert from "node:assert/strict";
import { buffer } from "node:stream/consumers";
import { test } from "node:test";

import { Auth } from "@auth/core";

import { press, signIn } from "../harness/browser.mjs";
import { assertAtLogin, assertClaims, importBlock, listen, newPlayer, setUpApp } from "./support/apps.mjs";

/**
 * What a framework's adapter does: it hands Auth.js the requests under its path.
 * @param {import("@auth/core").AuthConfig} config
 * @returns {import("node:http").RequestListener}
 */
const adapter = (config) => async (request, response) => {
  if (!request.url?.startsWith(`${config.basePath}/`)) return response.end("Home");
  const { method, headers } = /** @type {{ method: string, headers: Record<string, string> }} */ (request);
  const body = method === "POST" ? new Uint8Array(await buffer(request)) : undefined;
  const answer = await Auth(new Request(`http://${headers.host}${request.url}`, { method, headers, body }), config);
  response.writeHead(answer.status, [...answer.headers].flat()).end(await answer.text());
};

test("Auth.js signs a player in without a consent page, and out of the app alone", async (t) => {
  const app = await setUpApp(t, "Auth.js");
  const { site, origin } = app;
  const { config } = await importBlock(app);
  /** @type {Record<string, unknown> | undefined} */
  let claims;
  await listen(t, app.port, adapter({ ...config, events: { signIn: ({ profile }) => void (claims = profile) } }));

  const mira = await newPlayer(t, site, "mira");
  const { page } = mira;
  // Auth.js's page shows a logo from its makers' site.
  await page.route("https://authjs.dev/**", (route) => route.abort());
  const session = async () => (await page.request.get(`${origin}/auth/session`)).json();
  async function startSignIn() {
    await page.goto(`${origin}/auth/signin`);
    await press(page, "Sign in with Galactic War");
  }

  await startSignIn();
  assertAtLogin(page, site);
  await signIn(page, site.url, mira);
  assert.equal(page.url(), `${origin}/`);
  assertClaims(claims, { iss: site.url, sub: mira.id, preferred_username: "mira", email_verified: true });
  assert.deepEqual((await session()).user, { name: "mira", email: mira.email });

  await page.goto(`${origin}/auth/signout`);
  await press(page, "Sign out");
  assert.equal(await session(), null);

  await startSignIn();
  assert.equal((await session()).user.name, "mira");
});
