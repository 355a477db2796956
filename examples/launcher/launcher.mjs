// Signs a player in through their browser (RFC 8252), and prints a ticket for a game server.
//
//   gwar-auth client add Launcher --public --first-party --redirect-uri http://127.0.0.1/callback
//   node examples/launcher/launcher.mjs http://localhost:8000 CLIENT_ID asteroid-mine

import { spawn } from "node:child_process";
import { createHash, randomBytes } from "node:crypto";
import { on, once } from "node:events";
import { createServer } from "node:http";

const PATIENCE_MINUTES = 15;

/** @type {Record<string, string[]>} */
const OPENERS = { darwin: ["open"], win32: ["rundll32", "url.dll,FileProtocolHandler"] };

/**
 * The JSON of a request that has to succeed.
 * @param {string} url
 * @param {RequestInit} [request]
 * @returns {Promise<any>}
 */
async function ask(url, request) {
  const response = await fetch(url, { ...request, signal: AbortSignal.timeout(30_000) }).catch((error) => {
    throw new Error(`Could not reach ${url}: ${error.cause?.code ?? error.message}`);
  });
  if (response.ok) return response.json();
  const { error_description, message } = await response.json().catch(() => ({}));
  throw new Error(`${url} answered ${response.status}: ${error_description ?? message ?? response.statusText}`);
}

/** @param {string} url */
function openBrowser(url) {
  console.error(`Sign in with your browser. If it does not open, go to:\n${url}`);
  const [command, ...args] = OPENERS[process.platform] ?? ["xdg-open"];
  const opener = spawn(command, [...args, url], { stdio: "ignore", detached: true });
  opener.on("error", () => console.error("No browser could be opened.")).unref();
}

/**
 * Waits for the browser to come back, and gives the parameters that it brings.
 * @param {import("node:http").Server} listener
 * @param {string} state
 */
async function awaitAnswer(listener, state) {
  const signal = AbortSignal.timeout(PATIENCE_MINUTES * 60_000);
  try {
    for await (const [request, response] of on(listener, "request", { signal })) {
      const answer = new URLSearchParams(request.url.match(/^\/callback\?(.*)/)?.[1]);
      // Any page or program can reach this port, but only the sign-in that we began knows the state.
      const isOurs = answer.get("state") === state;
      response.writeHead(isOurs ? 200 : 404, { "Content-Type": "text/plain" });
      response.end(isOurs ? "You can close this tab and go back to the launcher." : "Not found.");
      await once(response, "close");
      if (isOurs) return answer;
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    listener.close().closeAllConnections();
  }
  throw new Error(`Nobody signed in within ${PATIENCE_MINUTES} minutes.`);
}

/**
 * @param {string} issuer gwar-auth's public URL.
 * @param {string} client_id
 * @returns {Promise<{ access_token: string, refresh_token: string }>}
 */
async function signIn(issuer, client_id) {
  const server = await ask(`${issuer}/.well-known/openid-configuration`);
  if (server.issuer !== issuer) throw new Error(`The server at ${issuer} calls itself ${server.issuer}.`);

  const listener = createServer().listen(0, "127.0.0.1");
  await once(listener, "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (listener.address());
  const redirect_uri = `http://127.0.0.1:${port}/callback`;

  const state = randomBytes(32).toString("base64url");
  const code_verifier = randomBytes(32).toString("base64url");
  const query = new URLSearchParams({
    response_type: "code",
    client_id,
    redirect_uri,
    scope: "play",
    state,
    code_challenge: createHash("sha256").update(code_verifier).digest("base64url"),
    code_challenge_method: "S256",
  });
  openBrowser(`${server.authorization_endpoint}?${query}`);

  const { iss, code, error, error_description } = Object.fromEntries(await awaitAnswer(listener, state));
  if (iss !== issuer) throw new Error(`The answer is not from ${issuer}.`);
  if (error === "access_denied") throw new Error("The sign-in was denied.");
  if (error) throw new Error(`The sign-in failed: ${error_description ?? error}`);

  const body = new URLSearchParams({ grant_type: "authorization_code", client_id, redirect_uri, code, code_verifier });
  return ask(server.token_endpoint, { method: "POST", body });
}

try {
  const [address, clientId, audience] = process.argv.slice(2);
  if (!audience) throw new Error("Usage: node launcher.mjs ISSUER CLIENT_ID AUDIENCE");
  const issuer = address.replace(/\/$/, "");
  const { access_token } = await signIn(issuer, clientId);
  const { ticket } = await ask(`${issuer}/api/v1/auth/ticket`, {
    method: "POST",
    headers: { Authorization: `Bearer ${access_token}`, "Content-Type": "application/json" },
    body: JSON.stringify({ audience }),
  });
  console.log(ticket);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
