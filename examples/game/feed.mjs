// Follows gwar-auth's events to learn of bans. A banned player gets no new ticket, but one that they hold stays valid.

import { EventEmitter } from "node:events";
import { setTimeout } from "node:timers/promises";
import { backend } from "./backend.mjs";

const WAIT_SECONDS = 30;
const RETRY_MS = 500;

/**
 * When each ban ends, by account id. No event tells of an expiry.
 * @type {Map<string, number>}
 */
const banEnds = new Map();

/** Emits an account's id when it is banned. */
export const bans = new EventEmitter();

/** @param {string} playerId */
export const isBanned = (playerId) => (banEnds.get(playerId) ?? 0) > Date.now();

/** @param {{type: string, data: object}} event */
function apply({ type, data }) {
  const { user_id: id, expires_at: end } = /** @type {{user_id: string, expires_at?: string | null}} */ (data);
  if (type === "user.unbanned") banEnds.delete(id);
  if (type === "user.banned") {
    banEnds.set(id, end ? Date.parse(end) : Infinity);
    if (isBanned(id)) bans.emit(id);
  }
}

/**
 * Applies the next events, and gives the cursor to go on from.
 * @param {string} after
 */
async function readOn(after) {
  // `now` is traded for a real cursor at once, so that nothing is missed if the long wait breaks off.
  const { data, error, response } = await backend.GET("/api/v1/server/events", {
    params: { query: { after, wait: after === "now" ? 0 : WAIT_SECONDS } },
    signal: AbortSignal.timeout((WAIT_SECONDS + 10) * 1000),
  });
  if (error?.error === "cursor_expired") {
    // Any of these may have been lifted in the events that are gone.
    banEnds.clear();
    return "now";
  }
  if (!data) throw new Error(`gwar-auth answered ${response.status}`);
  if (after === "now") console.log("Following the feed from now on.");
  data.events.forEach(apply);
  return data.next_cursor;
}

/** Never ends. The cursor outlasts an outage, so the bans of that time arrive after it. */
export async function followFeed() {
  let [cursor, failing] = ["now", false];
  for (;;) {
    try {
      cursor = await readOn(cursor);
      failing = false;
    } catch (error) {
      if (!failing) console.error(`Cannot read the feed, and will keep trying. ${error}`);
      failing = true;
      await setTimeout(RETRY_MS);
    }
  }
}
