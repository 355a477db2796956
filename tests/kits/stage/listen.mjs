import { once } from "node:events";
import { createServer } from "node:http";

/** @typedef {import("node:http").IncomingMessage} Request */
/** @typedef {import("node:http").ServerResponse} Response */

/** What lets a page of any origin read an answer that is not the binary's. */
export const OPEN_TO_PAGES = {
  "Access-Control-Allow-Origin": "*",
  "Access-Control-Allow-Headers": "authorization, content-type",
  "Access-Control-Expose-Headers": "retry-after",
  "Cache-Control": "no-store",
};

/**
 * Serves on a free loopback port. A handler that throws answers 500 with the reason.
 * @param {(request: Request, response: Response) => unknown} handle
 */
export async function listen(handle) {
  const listener = createServer(async (request, response) => {
    try {
      await handle(request, response);
    } catch (error) {
      if (response.headersSent) response.destroy();
      else sendJson(response, 500, { stage_error: String(error) });
    }
  }).listen(0, "127.0.0.1");
  await once(listener, "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (listener.address());
  return { url: `http://127.0.0.1:${port}`, stop: () => listener.close().closeAllConnections() };
}

/**
 * @param {Response} response
 * @param {number} status
 * @param {unknown} body
 */
export function sendJson(response, status, body) {
  response.writeHead(status, { ...OPEN_TO_PAGES, "Content-Type": "application/json" }).end(JSON.stringify(body));
}
