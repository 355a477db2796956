// Talks to the authenticator, then sends its answer with an ordinary form.
import { find } from "./dom.js";

/** Shorter than the server keeps a challenge, so that a login page left open still offers a live one. */
const AUTOFILL_RENEWAL_MS = 4 * 60 * 1000;

/**
 * For each error that has an explanation, the `data-` attribute that holds it.
 * @type {Record<string, string>}
 */
const EXPLANATIONS = {
  NotAllowedError: "unused",
  InvalidStateError: "duplicate",
  TypeError: "unreachable",
};

/** The server's own words, which unlike the browser's are meant for the player. */
class Refusal extends Error {}

/** @param {string} text Base64url. */
const decode = (text) => Uint8Array.from(atob(text.replace(/-/g, "+").replace(/_/g, "/")), (c) => c.charCodeAt(0));

/** @param {ArrayBuffer} buffer */
const encode = (buffer) =>
  btoa(String.fromCharCode(...new Uint8Array(buffer))).replace(/\+/g, "-").replace(/\//g, "_").replace(/=/g, "");

/** @param {{ id: string }[]} [credentials] */
const withBinaryIds = (credentials = []) => credentials.map((entry) => ({ ...entry, id: decode(entry.id) }));

/**
 * Asks the server to begin.
 * @param {HTMLFormElement} form
 * @param {AbortSignal} [signal]
 */
async function begin(form, signal) {
  const response = await fetch(form.dataset.options ?? "", { method: "POST", signal });
  const body = await response.json();
  if (!response.ok) {
    const reasons = Object.values(body.details ?? {}).flat();
    throw new Refusal(reasons.join(" ") || body.message, { cause: body.error });
  }
  const options = body.options.publicKey;
  return { challenge: String(body.challenge), options: { ...options, challenge: decode(options.challenge) } };
}

/**
 * @param {HTMLFormElement} form
 * @param {string} challenge
 * @param {Credential | null} answer
 */
function send(form, challenge, answer) {
  // Not `instanceof` or `toJSON`: password managers answer with objects of their own.
  const { id, rawId, type, response } = /** @type {PublicKeyCredential} */ (answer);
  const parts = ["clientDataJSON", "attestationObject", "authenticatorData", "signature", "userHandle"]
    .filter((name) => Reflect.get(response, name))
    .map((name) => [name, encode(Reflect.get(response, name))]);
  const credential = { id, rawId: encode(rawId), type, response: Object.fromEntries(parts), clientExtensionResults: {} };
  find(form, "[name=challenge]", HTMLInputElement).value = challenge;
  find(form, "[name=credential]", HTMLInputElement).value = JSON.stringify(credential);
  form.submit();
}

/**
 * Runs `ceremony` in place of sending the form, and says why if it fails.
 * @param {HTMLFormElement} form
 * @param {() => Promise<void>} ceremony
 */
function onSubmit(form, ceremony) {
  const message = find(form, "[role=alert]", HTMLElement);
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    message.textContent = "";
    try {
      await ceremony();
    } catch (error) {
      if (!(error instanceof Error) || error.name === "AbortError") return;
      const needsSignIn = ["reauthentication_required", "unauthenticated"].includes(String(error.cause));
      if (needsSignIn && form.dataset.signIn) location.assign(form.dataset.signIn);
      else if (error instanceof Refusal && error.message) message.textContent = error.message;
      else message.textContent = message.dataset[EXPLANATIONS[error.name] ?? "failed"] ?? "";
    }
  });
}

/** @param {HTMLFormElement} form */
function offerAdding(form) {
  onSubmit(form, async () => {
    const { challenge, options } = await begin(form);
    const publicKey = {
      ...options,
      user: { ...options.user, id: decode(options.user.id) },
      excludeCredentials: withBinaryIds(options.excludeCredentials),
    };
    send(form, challenge, await navigator.credentials.create({ publicKey }));
  });
}

/** @param {HTMLFormElement} form */
async function offerSignIn(form) {
  const remember = document.querySelector("[type=checkbox][name=remember]");
  let pending = new AbortController();
  let isInDialog = false;

  /** @param {CredentialMediationRequirement} mediation */
  const ask = async (mediation) => {
    // A browser runs one request at a time.
    pending.abort();
    pending = new AbortController();
    const { signal } = pending;
    const { challenge, options } = await begin(form, signal);
    const publicKey = { ...options, allowCredentials: withBinaryIds(options.allowCredentials) };
    const answer = await navigator.credentials.get({ publicKey, mediation, signal });
    const keep = remember instanceof HTMLInputElement && remember.checked;
    find(form, "[name=remember]", HTMLInputElement).value = String(keep);
    send(form, challenge, answer);
  };

  onSubmit(form, async () => {
    isInDialog = true;
    await ask("optional").finally(() => (isInDialog = false));
  });

  const hasAutofill = await PublicKeyCredential.isConditionalMediationAvailable?.();
  if (!hasAutofill || !document.querySelector("[autocomplete~=webauthn]")) return;
  // Nobody asked for this one, so its failure is not worth a message.
  const offerInAutofill = () => void (isInDialog || document.hidden || ask("conditional").catch(() => {}));
  offerInAutofill();
  window.setInterval(offerInAutofill, AUTOFILL_RENEWAL_MS);
  document.addEventListener("visibilitychange", offerInAutofill);
}

for (const form of document.querySelectorAll("form")) {
  // A passkey is bound to the public URL, and the site may have been opened under another name.
  if (!form.dataset.passkey || !window.PublicKeyCredential || form.dataset.origin !== location.origin) continue;
  for (const part of [form, ...form.querySelectorAll("button")]) part.hidden = false;
  document.querySelector("[data-without-passkeys]")?.remove();
  if (form.dataset.passkey === "add") offerAdding(form);
  else void offerSignIn(form);
}
