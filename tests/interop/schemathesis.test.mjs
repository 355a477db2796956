import assert from "node:assert/strict";
import { test } from "node:test";

import { basic, BINARY, PASSWORD } from "../harness/server.mjs";
import { pythonScript, run } from "./support/programs.mjs";
import { onPostgres, startSite, succeed } from "./support/site.mjs";

/** For a longer hunt, set these. */
const { SCHEMATHESIS_SEED = "1", SCHEMATHESIS_EXAMPLES = "10" } = process.env;

const CHECKS = [
  "not_a_server_error",
  "status_code_conformance",
  "content_type_conformance",
  "response_headers_conformance",
  "response_schema_conformance",
];

const SCOPES = "users:read,users:email,entitlements:write,bans:write,sign-in,events:read";

// PostgreSQL is the stricter of the two about NUL characters and ranges.
for (const [role, database] of [
  ["stranger", "PostgreSQL"],
  ["user", "SQLite"],
  ["admin", "PostgreSQL"],
  ["client", "PostgreSQL"],
]) {
  test(`schemathesis gets no 5xx and no answer outside the schema as ${role} on ${database}`, async (t) => {
    const site = await startSite(t, { GWAR_GUESTS: "true", ...(database === "PostgreSQL" && (await onPostgres(t))) });
    const client = site.addClient("backend", "--scope", SCOPES, "--provider", "psn");
    // The site refuses these posts itself, which gives the admin's routes failed deliveries to show.
    const ownAddress = `http://127.0.0.1:${site.settings.APP_PORT}/api/v1/health/live`;
    const webhook = JSON.parse(site.cli(["webhook", "add", ownAddress, "--events", "user.banned", "--json"]));
    const { paths } = await succeed(site, "/openapi.json");
    const signedIn = {
      ...site.settings,
      SCHEMATHESIS_HOOKS: pythonScript("schemathesis_hooks.py"),
      GWAR_AUTH_BIN: BINARY,
      API_URL: `${site.url}/api/v1`,
      PLAYER_PASSWORD: PASSWORD,
      ROLE: role,
      CLIENT_AUTHORIZATION: basic(client),
      CLIENT_ID: client.client_id,
      WEBHOOK_ID: webhook.id,
    };
    const options = {
      url: site.url,
      checks: CHECKS.join(),
      phases: "examples,coverage,fuzzing",
      seed: SCHEMATHESIS_SEED,
      "max-examples": SCHEMATHESIS_EXAMPLES,
      "max-redirects": 0,
      "generation-database": "none",
      // The server would look up a generated address, and post to it.
      "exclude-operation-id": paths["/api/v1/admin/webhooks"].post.operationId,
      ...(role === "client" && { "include-path-regex": "^/api/v1/server/" }),
    };
    const flags = Object.entries(options).map(([name, value]) => `--${name}=${value}`);

    const report = await run(["schemathesis", "run", `${site.url}/api/v1/openapi.json`, "--no-color", ...flags], {
      cwd: site.folder,
      env: role === "stranger" ? {} : signedIn,
    });
    const summary = /[1-9]\d* generated, \d+ passed/.exec(report);
    assert.ok(summary, report);
    t.diagnostic(summary[0]);
    if (role === "client") {
      const feed = await fetch(`${site.url}/api/v1/server/events`, { headers: { Authorization: basic(client) } });
      assert.match(await feed.text(), /"entitlements\.changed"/, "no generated write got past the checks");
    }
  });
}
