// The world that a kit is tested in: the real binary behind a relay, with mocks for Steam, Google and Turnstile.
//
// A kit gets `stage.url`. Its tests POST a JSON object to `stage.controlUrl` + a route, and get 200 with a JSON object,
// or 500 with `stage_error`. From Node, `stage.control("/player", {})` does the same. `?` marks what is optional.
//
//   /player        username?, display_name?, totp?,    id, username, email, password, token, recovery_codes
//                  verified?
//   /totp          username, token                     recovery_codes; turns TOTP on through that recent session
//   /code          username                            code; one in 30 s, after that use the recovery codes
//   /steam/ticket  subject?, name?                     subject, ticket (hex; 234 bytes, the last a zero)
//   /steam/unlink  token                               takes Steam from the account of that recent session
//   /steam/down    status? (503)                       403 is a refused key; 0 brings Steam back
//   /google/token  subject?, name?, nonce?             subject, token
//   /device        username, user_code, decision?      "approve" (the default) or "deny", as a /player without TOTP
//   /console       -                                   client_id of a public client
//   /cli           args (a list)                       output; e.g. ["user", "ban", ID, "--reason", "x"], ["keys", "rotate"]
//   /device-id     -                                   device_id and username of a guest, newly imported
//   /mail          to, pattern?                        text of a mail that no earlier call took; waits for it
//   /mailed-code   email                               code from the next such mail that has eight digits
//   /captcha       -                                   the settings that turn it on, for /restart
//   /browse        url, fields?                        language of that page; fills in its form, and solves its captcha
//   /accounts      -                                   count
//   /end-sessions  user (a username or an id)
//   /restart       settings                            restarts the binary on its data; "" unsets a setting
//   /other-data    -                                   restarts it on an empty database, until /own-data
//   /requests      path?                               requests: [{method, path, body (text), authorization, language,
//                                                      time (ms), status (0 if silent)}], oldest first, without preflights
//   /reset         -                                   forgets requests and faults, and brings Steam back
//   /fault         path, mode, count? (1), …           for the next requests to exactly that path, e.g. "/api/v1/auth/guest".
//                                                      Several for one path take their turns.
//
// Modes in which the binary acts:
//   drop                                               the connection breaks in place of the answer
//   delay    ms                                        the answer is late
//   patch    body                                      these fields replace the answer's, e.g. {"interval": 0} or {"expires_in": 1}
// Modes in which it sees nothing:
//   silent                                             no answer, ever
//   busy     status? (429), retry_after?, error?       a refusal in the server's shape
//   html     status? (502)                             a proxy's page
//   reply    status? (200), headers?, body?            anything else; `body` is text or an object
import { randomUUID } from "node:crypto";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { text } from "node:stream/consumers";

import { startServer } from "../harness/server.mjs";
import { browse } from "./stage/browse.mjs";
import { startGoogle } from "./stage/google.mjs";
import { listen, sendJson } from "./stage/listen.mjs";
import { Players } from "./stage/players.mjs";
import { startRelay } from "./stage/relay.mjs";
import { startSteam } from "./stage/steam.mjs";
import { startTurnstile } from "./stage/turnstile.mjs";

/** @typedef {import("../harness/server.mjs").Server} Server */
/** @typedef {Record<string, (body: any, server: Server) => unknown>} Controls By route, such as "/player". */
/** @typedef {Awaited<ReturnType<typeof startStage>>} Stage */

const SETTINGS = { GWAR_GUESTS: "true", GWAR_TOKEN_ORIGINS: "http://127.0.0.1:*" };
const MAILED_CODE = /(?<![\w-])\d{8}(?![\w@-])/;

/**
 * @param {object} [options]
 * @param {Record<string, string>} [options.settings] Further settings for the binary.
 * @param {Controls} [options.controls] Further control routes.
 * @param {string} [options.path] A path for the public URL, such as "/accounts". Faults and requests leave it out.
 */
export async function startStage({ settings = {}, controls = {}, path = "" } = {}) {
  const [steam, google, turnstile] = await Promise.all([startSteam(), startGoogle(), startTurnstile()]);
  const relay = await startRelay(path, () => server.settings.APP_PORT);
  const stopMocks = () => [relay, steam, google, turnstile].forEach((mock) => mock.stop());
  const everything = { ...SETTINGS, ...steam.settings, ...google.settings, GWAR_PUBLIC_URL: relay.url, ...settings };
  /** @type {Server} */
  const server = await startServer(everything).catch((error) => {
    stopMocks();
    throw error;
  });
  const players = new Players(`http://127.0.0.1:${server.settings.APP_PORT}${path}`);
  let consoleId = "";

  /** @type {Controls} */
  const routes = {
    "/player": async (wishes) => {
      const player = await players.create(wishes);
      if (wishes.verified) server.cli(["user", "verify", player.id]);
      return player;
    },
    "/totp": async ({ username, token }) => ({ recovery_codes: await players.turnOnTotp(username, token) }),
    "/code": ({ username }) => ({ code: players.code(username) }),
    "/steam/ticket": steam.ticket,
    "/steam/unlink": ({ token }) => players.unlink("steam", token),
    "/steam/down": ({ status = 503 }) => steam.fail(status),
    "/google/token": google.token,
    "/device": (choice) => players.decide(choice),
    "/console": () => ({ client_id: (consoleId ||= server.addClient("console", "--public").client_id) }),
    "/cli": ({ args }) => ({ output: server.cli(args) }),
    "/device-id": async () => {
      const [username, device_id] = [randomUUID(), randomUUID()];
      const row = { username, email: null, password_hash: null, device_ids: [device_id] };
      await writeFile(join(server.folder, "old.json"), JSON.stringify(row));
      server.cli(["import", "old.json"]);
      return { username, device_id };
    },
    "/mail": async ({ to, pattern = "." }) => ({ text: (await server.inbox.take(to, new RegExp(pattern))).text }),
    "/mailed-code": async ({ email }) => ({ code: MAILED_CODE.exec((await server.inbox.take(email, MAILED_CODE)).text)?.[0] }),
    "/captcha": () => turnstile.settings,
    "/browse": browse,
    "/accounts": () => ({ count: JSON.parse(server.cli(["user", "list", "--limit", "1000", "--json"])).users.length }),
    "/end-sessions": ({ user }) => void server.cli(["user", "end-sessions", user]),
    "/restart": ({ settings }) => server.restart(settings),
    "/other-data": () => server.restart({ DATABASE_URL: `sqlite:${randomUUID()}.db` }),
    "/own-data": () => server.restart({ DATABASE_URL: "" }),
    "/requests": ({ path }) => ({ requests: relay.requests(path) }),
    "/fault": relay.misbehave,
    "/reset": () => {
      relay.reset();
      steam.fail(0);
    },
    ...controls,
  };
  /** @type {(route: string, body?: object) => Promise<any>} */
  const control = async (route, body = {}) => {
    if (!routes[route]) throw new Error(`no control route ${route}`);
    return (await routes[route](body, server)) ?? {};
  };
  const desk = await listen(async (request, response) => {
    const body = JSON.parse((await text(request)) || "{}");
    sendJson(response, 200, request.method === "OPTIONS" ? {} : await control(request.url ?? "", body));
  });

  return {
    url: relay.url,
    controlUrl: desk.url,
    control,
    server,
    async stop() {
      desk.stop();
      stopMocks();
      await server.stop();
    },
  };
}
