// Plays Lambda for one bundle: loads it, and answers each event that the parent process sends.
const { handler } = await import(process.argv[2]);

process.on("message", async ({ id, event, timeoutMs }) => {
  const endsAt = performance.now() + timeoutMs;
  const context = { awsRequestId: String(id), getRemainingTimeInMillis: () => endsAt - performance.now() };
  const outcome = await handler(event, context).then(
    (result) => ({ result }),
    (error) => ({ error: error.stack }),
  );
  process.send({ id, ...outcome, peakMb: Math.round(process.resourceUsage().maxRSS / 1024) });
});
process.on("disconnect", () => process.exit());
process.send({});
