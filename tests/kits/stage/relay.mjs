// Stands between a kit and the binary: records each request, and misbehaves when told to.
import { once } from "node:events";
import { request as send } from "node:http";
import { buffer } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";

import { listen, OPEN_TO_PAGES } from "./listen.mjs";

/**
 * @typedef {object} Fault The modes are described in stage.mjs.
 * @property {string} path
 * @property {"drop" | "silent" | "busy" | "html" | "reply" | "patch" | "delay"} mode
 * @property {number} [count]
 * @property {number} [status]
 * @property {number | string} [retry_after]
 * @property {string} [error]
 * @property {Record<string, string>} [headers]
 * @property {string | object} [body]
 * @property {number} [ms]
 */
/** @typedef {{ method: string, path: string, body: string, authorization: string, language: string, time: number, status: number }} Seen */
/** @typedef {{ status: number, headers: import("node:http").OutgoingHttpHeaders, body: Buffer | string }} Answer */

/**
 * @param {string} prefix The public URL's path, which faults and records leave out.
 * @param {() => string} binaryPort
 */
export async function startRelay(prefix, binaryPort) {
  /** @type {Seen[]} */
  const seen = [];
  /** @type {(Fault & { count: number })[]} */
  const faults = [];
  const { url, stop } = await listen(async (request, response) => {
    const { method = "", url = "", headers } = request;
    const [path, body] = [url.slice(prefix.length), await buffer(request)];
    const { authorization = "", "accept-language": language = "" } = headers;
    const record = { method, path, body: String(body), authorization, language, time: Date.now(), status: 0 };
    const isPreflight = method === "OPTIONS";
    if (!isPreflight) seen.push(record);
    const fault = isPreflight ? undefined : faults.find((fault) => fault.path === path && fault.count > 0);
    if (fault) fault.count--;
    if (fault?.mode === "silent") return;

    const answer = (fault && invent(fault)) ?? (await forward(binaryPort(), request, body));
    record.status = answer.status;
    if (fault?.mode === "drop") return response.destroy();
    if (fault?.mode === "delay") await setTimeout(fault.ms);
    if (fault?.mode === "patch") answer.body = JSON.stringify(Object.assign(JSON.parse(String(answer.body)), fault.body));
    delete answer.headers["transfer-encoding"];
    // HTTP stacks repeat a request by themselves when a reused connection breaks, which would hide what the kit does.
    const framing = { connection: "close", "content-length": Buffer.byteLength(answer.body) };
    response.writeHead(answer.status, { ...answer.headers, ...framing }).end(answer.body);
  });
  return {
    url: url + prefix,
    stop,
    /** @param {Fault} fault */
    misbehave: (fault) => void faults.push({ count: 1, ...fault }),
    /** @param {string} [path] */
    requests: (path) => seen.filter((record) => !path || record.path === path),
    reset: () => void (seen.length = faults.length = 0),
  };
}

/**
 * The answer of a fault that never reaches the binary.
 * @param {Fault} fault
 * @returns {Answer | undefined}
 */
function invent({ mode, status, retry_after, error, headers, body = "" }) {
  const json = { ...OPEN_TO_PAGES, "Content-Type": "application/json" };
  switch (mode) {
    case "html":
      return { status: status ?? 502, headers: { ...json, "Content-Type": "text/html" }, body: "<h1>Bad Gateway</h1>" };
    case "busy":
      return {
        status: status ?? 429,
        headers: retry_after === undefined ? json : { ...json, "Retry-After": String(retry_after) },
        body: JSON.stringify({ error: error ?? (status === 503 ? "unavailable" : "rate_limited"), message: "Try again soon.", details: null }),
      };
    case "reply":
      return { status: status ?? 200, headers: { ...json, ...headers }, body: typeof body === "string" ? body : JSON.stringify(body) };
  }
}

/**
 * @param {string} port
 * @param {import("./listen.mjs").Request} request
 * @param {Buffer} body
 * @returns {Promise<Answer>}
 */
async function forward(port, { method, url: path, headers }, body) {
  const outgoing = send({ host: "127.0.0.1", port, method, path, headers, agent: false }).end(body);
  const [reply] = await once(outgoing, "response");
  return { status: reply.statusCode, headers: reply.headers, body: await buffer(reply) };
}
