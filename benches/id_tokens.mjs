// Signs each line of standard input as an RS256 ID token with a new key. Prints the key set, then a token a line.
import { generateKeyPairSync, sign } from "node:crypto";
import { text } from "node:stream/consumers";

const { privateKey, publicKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
const encode = (/** @type {string} */ json) => Buffer.from(json).toString("base64url");
const header = encode(JSON.stringify({ alg: "RS256", kid: "bench", typ: "JWT" }));

console.log(JSON.stringify({ keys: [{ ...publicKey.export({ format: "jwk" }), kid: "bench", use: "sig" }] }));
for (const claims of (await text(process.stdin)).split("\n")) {
  const message = `${header}.${encode(claims)}`;
  console.log(`${message}.${sign("sha256", Buffer.from(message), privateKey).toString("base64url")}`);
}
