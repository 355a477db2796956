// Follows gwar-auth's events to learn of bans. A banned player gets no new ticket, but one that they hold stays valid.
// This server stores nothing, so at each start it reads all that is kept. A real one stores its cursor with its bans.

import { EventEmitter } from "node:events";
import { setTimeout } from "node:timers/promises";
import { backend } from "./backend.mjs";

const PAGE = 1000;
const WAIT_SECONDS = 30;
const RETRY_MS = 500;

/**
 * When each ban ends, by account id. No event tells of an expiry.
 * @type {Map<string, number>}
 */
const banEnds = new Map();
let hasCaughtUp = false;

/** Emits an account's id when it is banned. */
export const bans = new EventEmitter();

/** @param {string} playerId */
export const isBanned = (playerId) => (banEnds.get(playerId) ?? 0) > Date.now();

/** @param {{type: string, data: object}} event */
function apply({ type, data }) {
  const { user_id: id, expires_at: end } = /** @type {{user_id: string, expires_at?: string | null}} */ (data);
  if (type === "user.unbanned") banEnds.delete(id);
  if (type === "user.banned") banEnds.set(id, end ? Date.parse(end) : Infinity);
}

/**
 * Applies the next events, and gives the cursor to go on from. Without one, the feed starts at its oldest event.
 * @param {string | undefined} after
 */
async function readOn(after) {
  const { data, error, response } = await backend.GET("/api/v1/server/events", {
    params: { query: { after, limit: PAGE, wait: hasCaughtUp ? WAIT_SECONDS : 0 } },
    signal: AbortSignal.timeout((WAIT_SECONDS + 10) * 1000),
  });
  if (error?.error === "cursor_expired") {
    // Any of these may have been lifted in the events that are gone.
    banEnds.clear();
    hasCaughtUp = false;
    return undefined;
  }
  if (!data) throw new Error(`gwar-auth answered ${response.status}`);
  data.events.forEach(apply);
  if (!hasCaughtUp && data.events.length < PAGE) {
    hasCaughtUp = true;
    console.log("Following the feed.");
  }
  // Until then, a later page may still lift an old ban.
  if (hasCaughtUp) for (const id of bans.eventNames()) if (isBanned(String(id))) bans.emit(id);
  return data.next_cursor;
}

/** Never ends. The cursor outlasts an outage, so the bans of that time arrive after it. */
export async function followFeed() {
  /** @type {string | undefined} */
  let cursor;
  let failing = false;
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
