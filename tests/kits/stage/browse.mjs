// What a player does on a page that a kit has opened.
import { randomBytes } from "node:crypto";

import { SOLVED } from "./turnstile.mjs";

/** @type {(tag: string, name: string) => string} */
const attribute = (tag, name) => (new RegExp(`\\s${name}="([^"]*)"`).exec(tag)?.[1] ?? "").replace(/&(amp|#38);/g, "&");

/**
 * Opens the page. With `fields`, solves its captcha and sends the form that has the first of them.
 * A guest's link first asks whether to go on.
 * @param {{ url: string, fields?: Record<string, string> }} visit
 */
export async function browse({ url, fields }) {
  /** @type {Map<string, string>} */
  const cookies = new Map();
  /** @type {(address: URL, body?: URLSearchParams) => Promise<{ address: URL, html: string }>} */
  const load = async (address, body) => {
    const headers = { Cookie: [...cookies.values()].join("; ") };
    const answer = await fetch(address, { method: body ? "POST" : "GET", headers, body, redirect: "manual" });
    for (const line of answer.headers.getSetCookie()) cookies.set(line.split("=")[0], line.split(";")[0]);
    if (answer.status >= 400) throw new Error(`${address.pathname} answered ${answer.status}`);
    const [next, html] = [answer.headers.get("location"), await answer.text()];
    return next ? load(new URL(next, address)) : { address, html };
  };

  /** @type {(page: { address: URL, html: string }, field: string, typed?: object) => ReturnType<typeof load>} */
  const submit = ({ address, html }, field, typed) => {
    const form = html.match(/<form.*?<\/form>/gs)?.find((form) => form.includes(`name="${field}"`));
    if (!form) throw new Error(`${address.pathname} has no form with ${field}`);
    const hidden = (form.match(/<input[^>]*type="hidden"[^>]*>/g) ?? []).map((tag) => [attribute(tag, "name"), attribute(tag, "value")]);
    const body = new URLSearchParams({ ...Object.fromEntries(hidden), ...typed });
    return load(new URL(attribute(form.split(">")[0], "action"), address), body);
  };

  let page = await load(new URL(url));
  if (fields) {
    if (page.address.pathname.endsWith("/guest/continue")) page = await submit(page, "token");
    const signUp = fields.password && { username: `pilot-${randomBytes(4).toString("hex")}`, confirm_password: fields.password };
    await submit(page, Object.keys(fields)[0], { ...signUp, ...fields, captcha: SOLVED });
  }
  return { language: attribute(/<html[^>]*>/.exec(page.html)?.[0] ?? "", "lang") };
}
