import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";

import { freePort, PASSWORD } from "../harness/server.mjs";
import { until } from "../harness/wait.mjs";
import { pythonScript, run, serve, temporaryFolder } from "./support/programs.mjs";
import { call, onPostgres, register, startSite, succeed } from "./support/site.mjs";

/** @typedef {import("node:test").TestContext} TestContext */
/**
 * @typedef {object} Mail
 * @property {string} login
 * @property {string[]} to
 * @property {string} from
 * @property {string} subject
 * @property {Record<string, string>} parts By content type.
 * @property {string[]} faults
 */

const SMTP_PASS = "p@ss:word/of the relay";

/**
 * aiosmtpd with a certificate from an authority of its own, not yet started.
 * @param {TestContext} t
 * @param {"starttls" | "implicit"} tls
 */
async function mailServer(t, tls) {
  const cwd = await temporaryFolder(t);
  await run(["python", "-m", "trustme", "--identities", "localhost"], { cwd });
  const port = await freePort();
  const settings = {
    SMTP_HOST: "localhost",
    SMTP_PORT: String(port),
    SMTP_TLS: tls,
    SMTP_USER: "gwar",
    SMTP_PASS,
    SMTP_FROM: "accounts@example.org",
    SSL_CERT_FILE: join(cwd, "client.pem"),
  };

  async function start() {
    const program = await serve(t, port, ["python", pythonScript("smtp_server.py"), String(port), tls, SMTP_PASS], { cwd });
    /** @returns {Mail[]} */
    const received = () => program.stdout.split("\n").slice(0, -1).map((line) => JSON.parse(line));
    /** @param {number} count */
    const receive = (count) => until(`${count} mails have arrived`, () => received().length >= count).then(received);
    return { received, receive, stop: program.stop };
  }
  return { settings, start };
}

/** @param {Mail} mail */
const linkToken = (mail) => /\?token=([\w-]+)/.exec(mail.parts["text/plain"])?.[1];

for (const tls of /** @type {const} */ (["starttls", "implicit"])) {
  test(`mail over ${tls} TLS`, async (t) => {
    const { settings, start } = await mailServer(t, tls);
    const smtp = await start();
    const site = await startSite(t, { ...settings, GWAR_SITE_NAME: "Guerre des Étoiles, 星" });

    await t.test("arrives well-formed, with links that work", async () => {
      const email = "mira@example.org";
      await register(site, "Мира", { email });
      const [verification] = await smtp.receive(1);
      await succeed(site, "/auth/verify-email", { body: { token: linkToken(verification) } });

      await call(site, "/auth/forgot-password", { body: { email } });
      const [, reset] = await smtp.receive(2);
      const body = { token: linkToken(reset), password: `new-${PASSWORD}` };
      assert.equal((await call(site, "/auth/reset-password", { body })).status, 204);

      for (const { login, to, from, parts, faults } of await smtp.receive(3)) {
        assert.deepEqual({ login, to, faults }, { login: "gwar", to: [email], faults: [] });
        assert.match(from, /accounts@example\.org/);
        assert.deepEqual(Object.keys(parts), ["text/plain", "text/html"]);
        for (const part of Object.values(parts)) assert.ok(part.includes("Мира") && part.includes("Étoiles, 星"), part);
      }
    });

    await t.test("`check` tries the login, and refuses a certificate that nobody vouches for", async (t) => {
      assert.match(site.cli(["check"]), /SMTP/);

      site.settings.SMTP_PASS = "not-the-password";
      assert.throws(() => site.cli(["check"]), /535/);

      const anotherAuthority = (await mailServer(t, tls)).settings.SSL_CERT_FILE;
      Object.assign(site.settings, { SMTP_PASS, SSL_CERT_FILE: anotherAuthority });
      assert.throws(() => site.cli(["check"]), /certificate/);
    });
  });
}

test("mail queued during an outage outlives a restart", async (t) => {
  const { settings, start } = await mailServer(t, "starttls");
  const site = await startSite(t, settings);
  const logAtStart = site.log.length;
  await register(site, "mira");
  await until("the failure is logged", () => /WARN.*mail/.test(site.log.slice(logAtStart)));

  await site.restart();
  const [mail] = await (await start()).receive(1);
  const { status } = await call(site, "/auth/verify-email", { body: { token: linkToken(mail) } });
  assert.equal(status, 200);
});

test("international domains reach a server without SMTPUTF8", async (t) => {
  const { settings, start } = await mailServer(t, "starttls");
  const smtp = await start();
  const site = await startSite(t, { ...settings, SMTP_FROM: "post@étoile.example" });
  await register(site, "mira", { email: "mira@bücher.example" });
  const [{ to, from, faults }] = await smtp.receive(1);
  assert.deepEqual({ to, faults }, { to: ["mira@xn--bcher-kva.example"], faults: [] });
  assert.match(from, /post@xn--toile-9ra\.example/);
});

test("a server that is slow to accept a message gets it once", async (t) => {
  const { settings, start } = await mailServer(t, "starttls");
  const smtp = await start();
  const site = await startSite(t, settings);
  await register(site, "slow");
  await smtp.receive(1);
  // The queue turns to this one only when it is done with the first.
  await register(site, "mira");
  const mails = await smtp.receive(2);
  assert.deepEqual(mails.flatMap(({ to }) => to), ["slow@example.org", "mira@example.org"]);
  assert.doesNotMatch(site.log, /cannot send a mail/);
});

test("two nodes share the queue and send each mail once", async (t) => {
  const { settings, start } = await mailServer(t, "starttls");
  const smtp = await start();
  const shared = { ...settings, ...(await onPostgres(t)) };
  const nodes = [await startSite(t, { ...shared, SMTP_USER: "a" }), await startSite(t, { ...shared, SMTP_USER: "b" })];

  const names = Array.from({ length: 20 }, (_, index) => `pilot${index}`);
  await Promise.all(names.map((name, index) => register(nodes[index % 2], name)));
  await smtp.receive(names.length);
  // A duplicate still on its way is printed before all three have stopped.
  for (const program of [...nodes, smtp]) await program.stop();

  const mails = smtp.received();
  assert.deepEqual(mails.flatMap(({ to }) => to).sort(), names.map((name) => `${name}@example.org`).sort());
  assert.deepEqual(new Set(mails.map(({ login }) => login)), new Set(["a", "b"]));
});
