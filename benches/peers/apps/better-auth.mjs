// The smallest better-auth server. With the argument `migrate`, it makes its tables and exits.
import http from "node:http";
import process from "node:process";
import { betterAuth } from "better-auth";
import { toNodeHandler } from "better-auth/node";
import { anonymous } from "better-auth/plugins/anonymous";
import Sqlite from "better-sqlite3";

const port = Number(process.env.PORT);
const database = new Sqlite("accounts.db");
database.exec("PRAGMA journal_mode = WAL");

const settings = {
  baseURL: `http://127.0.0.1:${port}`,
  database,
  emailAndPassword: { enabled: true },
  plugins: [anonymous()],
  rateLimit: { enabled: false },
  session: { cookieCache: { enabled: false } },
  telemetry: { enabled: false },
};

if (process.argv.includes("migrate")) {
  const migration = await import("better-auth/db/migration");
  const { runMigrations } = await migration.getMigrations(settings);
  await runMigrations();
} else {
  http.createServer(toNodeHandler(betterAuth(settings))).listen(port, "127.0.0.1");
}
