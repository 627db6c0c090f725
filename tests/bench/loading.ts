import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { bundleFile } from "../../infra/stack/bundle.ts";
import { bundleOf, median, report, round } from "./tools.ts";

const LOAD = "const start = performance.now(); await import(process.argv[1]); console.log(performance.now() - start);";

export default function loading() {
  bundleFile("tests/bench/document-client.ts", "cdk.out/bench/client");
  const files = {
    client: resolve("cdk.out/bench/client/index.mjs"),
    requests: bundleOf("requests"),
    dispatches: bundleOf("dispatches"),
  };
  const times = { client: [], requests: [], dispatches: [] };
  for (let run = 0; run < 31; run++) {
    for (const [name, file] of Object.entries(files))
      times[name].push(Number(execFileSync(process.execPath, ["--input-type=module", "-e", LOAD, file], { env: {} })));
  }
  for (const name of ["requests", "dispatches"]) {
    const ratio = median(times[name]) / median(times.client);
    report(
      `Loading the ${name} bundle, beside the document client alone`,
      `${round(median(times[name]))} ms, ${round(ratio)} times`,
      "1.5 times at most",
      ratio <= 1.5,
    );
  }
}
