// Reads the mail that a server without SMTP writes to its folder.
import { existsSync } from "node:fs";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";

import PostalMime from "postal-mime";

const PATIENCE_MS = 20_000;

/** @typedef {{ file: string, to: string, subject: string, text: string, html: string, links: string[] }} Mail */

export class Inbox {
  #folder;
  #taken = new Set();

  /** @param {string} folder */
  constructor(folder) {
    this.#folder = folder;
  }

  /** @returns {Promise<Mail[]>} */
  async all() {
    const files = existsSync(this.#folder) ? await readdir(this.#folder) : [];
    const messages = files.filter((file) => file.endsWith(".eml")).sort();
    return Promise.all(messages.map((file) => this.#read(file)));
  }

  /**
   * Waits for a mail that no earlier call returned.
   * @param {string} to
   * @param {RegExp} [pattern] Must match the subject or the text.
   */
  async take(to, pattern = /./) {
    const deadline = Date.now() + PATIENCE_MS;
    for (;;) {
      const unread = (await this.all()).filter((mail) => !this.#taken.has(mail.file));
      const mail = unread.find((mail) => mail.to === to && pattern.test(`${mail.subject}\n${mail.text}`));
      if (mail) {
        this.#taken.add(mail.file);
        return mail;
      }
      if (Date.now() > deadline) {
        const seen = unread.map((other) => `${other.to}: ${other.subject}`).join("; ");
        throw new Error(`no mail to ${to} matches ${pattern}; unread: ${seen}`);
      }
      await setTimeout(100);
    }
  }

  /** @param {string} file */
  async #read(file) {
    const { to, subject = "", text = "", html = "" } = await PostalMime.parse(await readFile(join(this.#folder, file)));
    return { file, to: to?.[0]?.address ?? "", subject, text, html, links: text.match(/https?:\/\/\S+/g) ?? [] };
  }
}
