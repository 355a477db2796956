// Turnstile's check of a solved widget.
import { text } from "node:stream/consumers";

import { listen, sendJson } from "./listen.mjs";

/** What the widget would put into a form. */
export const SOLVED = "solved-on-the-stage";

export async function startTurnstile() {
  const { url, stop } = await listen(async (request, response) => {
    sendJson(response, 200, { success: (await text(request)).includes(SOLVED), hostname: "127.0.0.1", "error-codes": [] });
  });
  return { settings: { GWAR_CAPTCHA: "turnstile", CAPTCHA_SITE_KEY: "site-key", CAPTCHA_SECRET: "secret", CAPTCHA_BASE_URL: url }, stop };
}
