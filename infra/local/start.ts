import { CommandError } from "../command-error.ts";
import { dataFolder } from "./data-folder.ts";
import { DEMO_BRANCH_USER, DEMO_ORGANIZATION, DEMO_PASSWORD } from "./demo-data.ts";
import { runLocally } from "./run.ts";
import { LOCAL_SUPERADMIN } from "./services.ts";

function portSetting(): number {
  const text = process.env.PORT || "3000";
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new CommandError(`PORT must be a number up to 65535, and is "${text}".`);
  return Number(text);
}

/** npm runs us under a shell, which does not always pass a signal on. Losing that parent counts as one. */
function stopRequested(): Promise<void> {
  const parent = process.ppid;
  return new Promise((stop) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => stop());
    if (process.env.npm_command) setInterval(() => process.ppid !== parent && stop(), 250).unref();
  });
}

export async function start(): Promise<void> {
  const folder = dataFolder();
  const stopped = stopRequested();
  const running = await runLocally({ port: portSetting(), folder });
  console.log(`
Stockline is running at ${running.url}

  Admin        ${DEMO_ORGANIZATION.admin.email}   ${DEMO_PASSWORD}
  Branch       ${DEMO_BRANCH_USER.email}   ${DEMO_PASSWORD}
  Superadmin   ${LOCAL_SUPERADMIN.login}           ${LOCAL_SUPERADMIN.password}

Data is kept in ${folder}. Press Ctrl-C to stop.`);
  const isBroken = await Promise.race([stopped.then(() => false), running.broken.then(() => true)]);
  await running.stop();
  if (isBroken) throw new CommandError("The local database stopped unexpectedly: start Stockline again.");
}
