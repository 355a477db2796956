// Google's key set, and ID tokens signed with that key.
import { randomInt, randomUUID } from "node:crypto";

import { exportJWK, generateKeyPair, SignJWT } from "jose";

import { listen, sendJson } from "./listen.mjs";

const CLIENT_ID = "1-web.apps.googleusercontent.com";
const HEADER = { alg: "RS256", kid: "stage" };

export async function startGoogle() {
  const { publicKey, privateKey } = await generateKeyPair(HEADER.alg);
  const keys = [{ ...(await exportJWK(publicKey)), ...HEADER, use: "sig" }];
  const { url, stop } = await listen((_, response) => sendJson(response, 200, { keys }));
  return {
    settings: { GOOGLE_NATIVE_CLIENT_IDS: CLIENT_ID, GOOGLE_BASE_URL: url },
    stop,
    /** @param {{ subject?: string, name?: string, nonce?: string }} player */
    async token({ subject, name, nonce }) {
      subject ||= `1100000${randomInt(1e13, 1e14)}`;
      const token = await new SignJWT({ azp: "1-android.apps.googleusercontent.com", name: name || "Google Pilot", nonce })
        .setProtectedHeader({ ...HEADER, typ: "JWT" })
        .setIssuer("https://accounts.google.com")
        .setAudience(CLIENT_ID)
        .setSubject(subject)
        .setJti(randomUUID())
        .setIssuedAt()
        .setExpirationTime("1h")
        .sign(privateKey);
      return { subject, token };
    },
  };
}
