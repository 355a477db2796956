// An app with no login code. It believes the X-Auth-* headers, so only the proxy may reach it.

import { createServer } from "node:http";

createServer(({ headers, url }, response) => {
  const visit = {
    id: headers["x-auth-user-id"],
    // Percent-encoded UTF-8, since a header cannot hold every script.
    username: decodeURIComponent(String(headers["x-auth-username"])),
    role: headers["x-auth-role"],
    url,
    cookies: headers.cookie?.match(/[^\s;=]+(?==)/g) ?? [],
  };
  response.writeHead(200, { "Content-Type": "application/json; charset=utf-8" }).end(`${JSON.stringify(visit)}\n`);
}).listen(3001, "127.0.0.1", () => console.log("The app is at http://127.0.0.1:3001"));
