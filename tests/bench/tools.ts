import { join } from "node:path";
import { bundleFunction } from "../../infra/stack/bundle.ts";
import { hostBundles } from "../support/bundles.ts";

export const median = (values) => values.toSorted((first, second) => first - second)[values.length >> 1];

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

const ROUNDED = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
export const round = (value) => ROUNDED.format(value);

/** Prints one figure beside its target. */
export function report(what, figure, target = "", isMet = true) {
  console.log(`| ${what} | ${figure} | ${target} | ${target && (isMet ? "met" : "MISSED")} |`);
}

export function bundleOf(name) {
  const folder = join("cdk.out/bench", name);
  bundleFunction(["stream", "sweep"].includes(name) ? `jobs/${name}` : `${name}/handler`, folder);
  return join(process.cwd(), folder, "index.mjs");
}

export function hostFreshBundles(system) {
  const env = { APP_URL: "http://app.example", EXPORT_BUCKET: "exports", DEPLOYMENT_SECRET: "bench" };
  return hostBundles(system, (name) => ({ file: bundleOf(name), env }));
}
