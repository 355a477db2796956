// Too slow to install for every change, so `task test:synapse` runs it and CI does not.
import assert from "node:assert/strict";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";

import { press } from "../../harness/browser.mjs";
import { until } from "../../harness/wait.mjs";
import { newPlayer, setUpApp, signInAndDecide, signOutAtSite } from "../support/apps.mjs";
import { ROOT, run, serve } from "../support/programs.mjs";

const SYNAPSE = [join(ROOT, ".cache/synapse/bin/synapse_homeserver"), "-c", "homeserver.yaml", "-c", "manual.yaml"];

/**
 * A homeserver that talks to nobody but gwar-auth.
 * @param {import("node:test").TestContext} t
 */
async function startSynapse(t) {
  const { site, port, origin, block, folder: cwd } = await setUpApp(t, "Synapse");
  const homeserver = {
    server_name: "chat.test",
    listeners: [{ port, bind_addresses: ["127.0.0.1"], type: "http", resources: [{ names: ["client"] }] }],
    database: { name: "sqlite3", args: { database: ":memory:" } },
    signing_key_path: "signing.key",
    report_stats: false,
    trusted_key_servers: [],
    federation_domain_whitelist: [],
    send_federation: false,
  };
  await writeFile(join(cwd, "homeserver.yaml"), JSON.stringify(homeserver));
  await writeFile(join(cwd, "manual.yaml"), block("yaml"));
  await run([...SYNAPSE, "--generate-keys"], { cwd });
  await serve(t, port, SYNAPSE, { cwd });
  return { site, api: `${origin}/_matrix/client` };
}

test("Matrix Synapse", async (t) => {
  const { site, api } = await startSynapse(t);

  /**
   * Signs in as a Matrix client does, and gives a way to call the API with the token.
   * @param {Awaited<ReturnType<typeof newPlayer>>} player
   */
  async function signInToMatrix(player) {
    const { page } = player;
    await page.goto(`${api}/v3/login/sso/redirect?${new URLSearchParams({ redirectUrl: `${api}/versions` })}`);
    await signInAndDecide(site, player);
    await press(page, "Continue", "link");
    const body = JSON.stringify({ type: "m.login.token", token: new URL(page.url()).searchParams.get("loginToken") });
    const { access_token } = await (await fetch(`${api}/v3/login`, { method: "POST", body })).json();
    const headers = { Authorization: `Bearer ${access_token}` };
    return async (/** @type {string} */ route) => (await fetch(`${api}/v3${route}`, { headers })).json();
  }
  /** @param {Awaited<ReturnType<typeof signInToMatrix>>} get */
  const untilSignedOut = (get) =>
    until("Synapse has ended the session", async () => (await get("/account/whoami")).errcode === "M_UNKNOWN_TOKEN");

  await t.test("a player signs in, gets an account from their claims, and is signed out from here", async (t) => {
    const mira = await newPlayer(t, site, "mira");
    const get = await signInToMatrix(mira);
    assert.equal((await get("/account/whoami")).user_id, "@mira:chat.test");
    assert.equal((await get("/profile/@mira:chat.test")).displayname, "mira");
    assert.equal((await get("/account/3pid")).threepids[0].address, mira.email);

    await signOutAtSite(mira.page, site);
    await untilSignedOut(get);
  });

  await t.test("a ban ends the session there", async (t) => {
    const get = await signInToMatrix(await newPlayer(t, site, "odo"));
    assert.equal((await get("/account/whoami")).user_id, "@odo:chat.test");

    site.cli(["user", "ban", "odo", "--reason", "Cheating"]);
    await untilSignedOut(get);
  });
});
