#!/usr/bin/env node
import { StartupError } from "./local/startup-error.ts";

const COMMANDS: Record<string, (args: string[]) => Promise<void>> = {
  start: async () => (await import("./local/start.ts")).start(),
};

const [name = "", ...args] = process.argv.slice(2);
try {
  const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (!command) throw new StartupError(`Usage: stockline ${Object.keys(COMMANDS).join(" | ")}`);
  await command(args);
  process.exit(0);
} catch (error) {
  console.error(error instanceof StartupError ? error.message : error);
  process.exit(1);
}
