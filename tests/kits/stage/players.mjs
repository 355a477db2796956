// What players do outside the game: sign up, turn on TOTP, read a code, approve a console.
import { randomBytes } from "node:crypto";

import { totpCode } from "../../harness/installed.mjs";
import { PASSWORD } from "../../harness/server.mjs";

const currentStep = () => Math.floor(Date.now() / 30_000);

export class Players {
  /** @type {Map<string, { secret: string, usedStep: number }>} */
  #factors = new Map();

  /** @param {string} url The binary's own address, so that the relay sees none of this. */
  constructor(url) {
    this.url = url;
  }

  /** @param {{ username?: string, display_name?: string, totp?: boolean }} wishes */
  async create({ username, display_name, totp }) {
    username ||= `pilot-${randomBytes(4).toString("hex")}`;
    const login = { username, email: `${randomBytes(6).toString("hex")}@example.org`, password: PASSWORD };
    const { token, user } = await this.#post("/auth/register", { ...login, display_name, accept_terms: true });
    return { id: user.id, ...login, token, recovery_codes: totp ? await this.turnOnTotp(username, token) : [] };
  }

  /**
   * @param {string} username
   * @param {string} token A recent session.
   * @returns {Promise<string[]>} The recovery codes.
   */
  async turnOnTotp(username, token) {
    const { secret } = await this.#post("/auth/2fa/enable", {}, token);
    this.#factors.set(username, { secret, usedStep: 0 });
    return (await this.#post("/auth/2fa/verify", { code: this.code(username) }, token)).recovery_codes;
  }

  /**
   * The next unused code. The server takes each once, and looks only one step ahead.
   * @param {string} username
   */
  code(username) {
    const factor = this.#factors.get(username);
    if (!factor) throw new Error(`${username} has no TOTP`);
    factor.usedStep = Math.max(factor.usedStep + 1, currentStep());
    return totpCode(factor.secret, `@${factor.usedStep * 30}`);
  }

  /** @param {{ username: string, user_code: string, decision?: string }} choice */
  async decide({ username, user_code, decision = "approve" }) {
    const login = await this.#send("/auth/login", { username, password: PASSWORD, token_format: "cookie" });
    const cookie = login.headers.getSetCookie().map((line) => line.split(";")[0]);
    const body = new URLSearchParams({ user_code, decision });
    const page = await fetch(`${this.url}/device`, { method: "POST", headers: { Cookie: cookie.join("; ") }, body, redirect: "manual" });
    if (page.status >= 400) throw new Error(`/device answered ${page.status}`);
  }

  /**
   * @param {string} provider
   * @param {string} token A recent session.
   */
  async unlink(provider, token) {
    await this.#send(`/user/providers/${provider}`, {}, token, "DELETE");
  }

  /** @type {(route: string, body: object, token?: string) => Promise<any>} */
  #post = async (route, body, token) => (await this.#send(route, body, token)).json();

  /** @type {(route: string, body: object, token?: string, method?: string) => Promise<Response>} */
  #send = async (route, body, token, method = "POST") => {
    const headers = { "Content-Type": "application/json", ...(token && { Authorization: `Bearer ${token}` }) };
    const answer = await fetch(`${this.url}/api/v1${route}`, { method, headers, body: JSON.stringify(body) });
    if (!answer.ok) throw new Error(`${route} answered ${answer.status}: ${await answer.text()}`);
    return answer;
  };
}
