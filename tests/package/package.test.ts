import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { launch } from "../support/process.ts";

const scratch = mkdtempSync(join(tmpdir(), "stockline-package-"));
afterAll(() => rmSync(scratch, { recursive: true }));

// As a user's shell is: the machine's own Node, and nothing of this checkout or of the npm that runs the test.
const unset = Object.fromEntries(
  Object.keys(process.env)
    .filter((name) => /^npm_|^NODE(_ENV)?$/.test(name))
    .map((name) => [name, undefined]),
);
const usersEnv = {
  ...unset,
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes("node_modules"))
    .join(delimiter),
};
const run = async (cwd, command, ...args) =>
  (await promisify(execFile)(command, args, { cwd, env: { ...process.env, ...usersEnv } })).stdout;

const CDK_APP = `
import { App, Stack } from "aws-cdk-lib";
import { Stockline } from "stockline";
const app = new App({ outdir: "cdk.out" });
new Stockline(new Stack(app, "Mine"), "Stockline", { mailFrom: "stock@acme.example" });
app.synth();
`;

test.each([
  [
    "npm pack",
    async () => join(scratch, (await run(".", "npm", "pack", "--silent", "--pack-destination", scratch)).trim()),
  ],
  ["a git URL of the last commit", () => `git+${pathToFileURL(".")}`],
])(
  "installed from %s, it runs the main job and the web app, and its construct synthesizes",
  async (name, source) => {
    const project = join(scratch, name.replaceAll(" ", "-"));
    mkdirSync(project);
    writeFileSync(join(project, "package.json"), "{}");
    await run(project, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", await source());

    const app = launch("npx", ["--no-install", "stockline", "start"], usersEnv, project);
    onTestFinished(() => app.stop());
    const url = await app.ready;
    expect((await run(project, "npx", "--no-install", "stockline", "smoke", url)).match(/^ok /gm)).toHaveLength(5);
    const [, script] = /src="([^"]+\.js)"/.exec(await (await fetch(url)).text());
    expect((await fetch(url + script)).headers.get("content-type")).toMatch(/javascript/);

    writeFileSync(join(project, "app.mjs"), CDK_APP);
    await run(project, "node", "app.mjs");
    const { Resources } = JSON.parse(readFileSync(join(project, "cdk.out/Mine.template.json"), "utf8"));
    expect(Object.values(Resources).map(({ Type }) => Type)).toEqual(
      expect.arrayContaining(["AWS::DynamoDB::Table", "AWS::CloudFront::Distribution"]),
    );
  },
  900_000,
);
