import { randomUUID } from "node:crypto";
import type { Context } from "aws-lambda";

/** As much of Lambda's context as the handlers use. */
export function lambdaContext(timeoutMs: number): Context {
  const endsAt = performance.now() + timeoutMs;
  return {
    awsRequestId: randomUUID(),
    functionName: "local",
    getRemainingTimeInMillis: () => endsAt - performance.now(),
  } as Context;
}
