// A real OpenID provider on loopback, with a one-field login page of its own.
import { generateKeyPairSync, randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";

import Provider from "oidc-provider";

const CLIENT = { client_id: "arcade", client_secret: "s3cret+of:the/arcade" };
const LOGIN_PAGE = `<!doctype html><title>Campus</title><link rel="icon" href="data:,">
<form><input name="student"><button>Allow</button><button name="cancel">Cancel</button></form>`;

/**
 * Starts an issuer on 127.0.0.1, which to a browser is another site than `localhost`.
 * @param {string} redirectUri
 */
export async function startIssuer(redirectUri) {
  const listener = createServer().listen(0, "127.0.0.1");
  await once(listener, "listening");
  const url = `http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (listener.address()).port}`;
  const key = generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" });
  const provider = new Provider(url, {
    clients: [{ ...CLIENT, redirect_uris: [redirectUri] }],
    jwks: { keys: [key] },
    cookies: { keys: [randomUUID()] },
    pkce: { required: () => true },
    features: { devInteractions: { enabled: false } },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    claims: { email: ["email", "email_verified"], profile: ["name", "preferred_username"] },
    findAccount: (_, sub) => ({
      accountId: sub,
      claims: () => ({ sub, preferred_username: sub, name: "Pia Quill", email: `${sub}@example.org`, email_verified: true }),
    }),
  });
  const serve = provider.callback();
  listener.on("request", (request, response) =>
    request.url?.startsWith("/interaction/") ? interact(provider, request, response) : serve(request, response),
  );
  return {
    url,
    settings: { OIDC_ISSUER: url, OIDC_NAME: "Campus", OIDC_CLIENT_ID: CLIENT.client_id, OIDC_CLIENT_SECRET: CLIENT.client_secret },
    stop() {
      listener.close().closeAllConnections();
    },
  };
}

/**
 * @param {Provider} provider
 * @param {import("node:http").IncomingMessage} request
 * @param {import("node:http").ServerResponse} response
 */
async function interact(provider, request, response) {
  const answer = new URL(request.url ?? "", provider.issuer).searchParams;
  const accountId = answer.get("student");
  if (answer.has("cancel")) {
    await provider.interactionFinished(request, response, { error: "access_denied" });
  } else if (accountId) {
    const grant = new provider.Grant({ accountId, clientId: CLIENT.client_id });
    grant.addOIDCScope("openid email profile");
    await provider.interactionFinished(request, response, { login: { accountId }, consent: { grantId: await grant.save() } });
  } else {
    response.setHeader("content-type", "text/html").end(LOGIN_PAGE);
  }
}
