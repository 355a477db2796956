// Sells bank slots. They are free here; a real shop takes the payment first, and uses its id as the order.

import { backend } from "./backend.mjs";

const SLOTS_AN_ORDER = 10;

/**
 * Gives the player's new capacity. An order counts once however often it is sent, so after any failure it is safe
 * to send it again.
 * @param {string} playerId
 * @param {string} order
 */
export async function buySlots(playerId, order) {
  const { data, response } = await backend.PATCH("/api/v1/server/users/{id}/entitlements", {
    // The page chose the order's id, so one player's must not be able to clash with another's.
    params: { path: { id: playerId }, header: { "Idempotency-Key": `${playerId}:${order}` } },
    body: { bank_slots: { add: SLOTS_AN_ORDER } },
    signal: AbortSignal.timeout(30_000),
  });
  if (!data) throw new Error(`gwar-auth answered ${response.status} to order ${order}`);
  return data.entitlements.bank_slots;
}
