// Plays Lambda for one bundle: loads it, and answers each event that the parent process sends.
import { existsSync, readFileSync } from "node:fs";

/** On Linux, maxRSS starts from the parent's own size, so the kernel's figure for this program is used. */
function peakKb() {
  const status = "/proc/self/status";
  return existsSync(status)
    ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync(status, "utf8"))[1])
    : process.resourceUsage().maxRSS;
}

const { handler } = await import(process.argv[2]);

process.on("message", async ({ id, event, timeoutMs }) => {
  const endsAt = performance.now() + timeoutMs;
  const context = { awsRequestId: String(id), getRemainingTimeInMillis: () => endsAt - performance.now() };
  const outcome = await handler(event, context).then(
    (result) => ({ result }),
    (error) => ({ error: error.stack }),
  );
  process.send({ id, ...outcome, peakMb: Math.round(peakKb() / 1024) });
});
process.on("disconnect", () => process.exit());
process.send({});
