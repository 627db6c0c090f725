// Builds the web app unless it is up to date. Copies that start side by side take turns.
import { existsSync, mkdirSync, readdirSync, statSync } from "node:fs";
import lockfile from "proper-lockfile";

const PAGE = "dist/web/index.html";
const sources = ["package-lock.json", ...readdirSync("web", { recursive: true }).map((path) => `web/${path}`)];
const isStale = () => !existsSync(PAGE) || sources.some((path) => statSync(path).mtimeMs > statSync(PAGE).mtimeMs);

mkdirSync("dist", { recursive: true });
const release = await lockfile.lock("dist", {
  lockfilePath: "dist/lock",
  stale: 20_000,
  retries: { retries: 240, factor: 1, minTimeout: 500 },
});
try {
  if (isStale()) await (await import("vite")).build({ root: "web", logLevel: "warn" });
} finally {
  await release();
}
