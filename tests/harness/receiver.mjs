// A webhook endpoint on loopback.
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";

import { until } from "./wait.mjs";

/** @typedef {{ headers: Record<string, string>, body: string }} Delivery */

/**
 * Starts an endpoint that lives as long as the test.
 * @param {import("node:test").TestContext} t
 */
export async function startReceiver(t) {
  /** @type {Delivery[]} */
  const deliveries = [];
  /** @type {{ status: number, headers?: Record<string, string>, body?: string }[]} */
  const refusals = [];
  const listener = createServer(async (request, response) => {
    deliveries.push({ headers: /** @type {Delivery["headers"]} */ (request.headers), body: await text(request) });
    const { status, headers, body } = refusals.shift() ?? { status: 204 };
    response.writeHead(status, headers).end(body);
  }).listen(0, "127.0.0.1");
  await once(listener, "listening");
  t.after(() => listener.close().closeAllConnections());
  return {
    url: `http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (listener.address()).port}/hooks`,
    /** The answers to the next deliveries. After them, each is accepted. */
    refusals,
    /** Waits for a delivery that no earlier call returned. */
    async take() {
      await until("a webhook is delivered", () => deliveries.length > 0);
      return /** @type {Delivery} */ (deliveries.shift());
    },
  };
}
