// Runs on whatever Node the machine has, before the project's own Node 24 is there.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const packagesIn = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, "utf8")).packages : {});
const installed = packagesIn("node_modules/.package-lock.json");
const isMissing = ([path, wanted]) => path !== "" && !wanted.optional && installed[path]?.version !== wanted.version;

if (Object.entries(packagesIn("package-lock.json")).some(isMissing)) {
  console.log("Installing dependencies…");
  const { status } = spawnSync("npm ci --include=dev --no-audit --no-fund --loglevel=error", {
    stdio: "inherit",
    shell: true,
  });
  process.exit(status ?? 1);
}
