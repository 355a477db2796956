// Steam's Web API, as far as a sign-in needs it.
import { randomBytes, randomInt } from "node:crypto";

import { listen, sendJson } from "./listen.mjs";

const [APP_ID, KEY] = ["480", "0123456789ABCDEF0123456789ABCDEF"];

export async function startSteam() {
  /** @type {Map<string, string>} */
  const owners = new Map();
  /** @type {Map<string, string>} */
  const names = new Map();
  let outage = 0;
  const { url, stop } = await listen((request, response) => {
    const { pathname, searchParams: query } = new URL(request.url ?? "", "http://steam");
    const refusal = outage || ((request.headers["x-webapi-key"] ?? query.get("key")) === KEY ? 0 : 403);
    if (refusal) return response.writeHead(refusal, { "Content-Type": "text/html" }).end("<h1>No</h1>");
    if (pathname.startsWith("/ISteamUser/GetPlayerSummaries/")) {
      const steamid = query.get("steamids") ?? "";
      return sendJson(response, 200, { response: { players: [{ steamid, personaname: names.get(steamid) }] } });
    }
    const steamid = query.get("appid") === APP_ID && owners.get(query.get("ticket")?.toLowerCase() ?? "");
    const params = { result: "OK", steamid, ownersteamid: steamid, vacbanned: false, publisherbanned: false };
    sendJson(response, 200, { response: steamid ? { params } : { error: { errorcode: 101, errordesc: "Invalid ticket" } } });
  });
  return {
    settings: { STEAM_APP_IDS: APP_ID, STEAM_API_KEY: KEY, STEAM_BASE_URL: url },
    stop,
    /** @param {{ subject?: string, name?: string }} player */
    ticket({ subject, name }) {
      subject ||= `76561198${randomInt(1e8, 1e9)}`;
      // Small bytes and a final zero catch a kit that drops leading digits or strips the padding.
      const ticket = `14000000${randomBytes(229).toString("hex")}00`;
      owners.set(ticket, subject);
      names.set(subject, name || names.get(subject) || "Steam Pilot");
      return { subject, ticket };
    },
    /** @param {number} status What Steam answers to everything; 0 brings it back. */
    fail: (status) => void (outage = status),
  };
}
