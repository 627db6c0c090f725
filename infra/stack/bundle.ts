import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const HERE = fileURLToPath(import.meta.url);

/** Some dependencies are CommonJS and call `require` for Node's own modules. */
const REQUIRE_SHIM =
  'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);';

/** Bundles a file with all that it imports, the AWS SDK too, into `index.mjs` in the folder. */
export function bundleFile(entry: string, folder: string): void {
  buildSync({
    entryPoints: [entry],
    outfile: join(folder, "index.mjs"),
    bundle: true,
    minify: true,
    platform: "node",
    target: "node24",
    format: "esm",
    mainFields: ["module", "main"],
    banner: { js: REQUIRE_SHIM },
    logLevel: "error",
  });
}

/** `module` is a path under functions/, without its extension: `.ts` in a checkout, `.js` in the package. */
export function bundleFunction(module: string, folder: string): void {
  bundleFile(join(HERE, "../../../functions", module + extname(HERE)), folder);
}
