import { setTimeout as sleep } from "node:timers/promises";
import { refuse } from "../../domain/refusal.ts";
import type { Context } from "../context.ts";

/** Thrown when what was read cannot be decided on yet. The work starts again from fresh reads. */
export class ReadAgain extends Error {}

const PASSING_ERRORS = new Set([
  "ConditionalCheckFailedException",
  "TransactionConflictException",
  "TransactionInProgressException",
  "ProvisionedThroughputExceededException",
  "ThrottlingException",
  "RequestLimitExceeded",
  "TimeoutError",
]);
const PASSING_CANCELLATIONS = new Set([
  "None",
  "ConditionalCheckFailed",
  "TransactionConflict",
  "ThrottlingError",
  "ProvisionedThroughputExceeded",
]);
const NETWORK_ERRORS = new Set(["ECONNRESET", "ECONNREFUSED", "EPIPE", "ETIMEDOUT", "ENOTFOUND", "EAI_AGAIN"]);

interface SdkError extends Error {
  code?: string;
  CancellationReasons?: { Code?: string }[];
  $metadata?: { httpStatusCode?: number };
}

function isPassing(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  const { name, code = "", CancellationReasons: reasons, $metadata }: SdkError = error;
  if (reasons) return reasons.every(({ Code = "None" }) => PASSING_CANCELLATIONS.has(Code));
  return (
    error instanceof ReadAgain ||
    PASSING_ERRORS.has(name) ||
    NETWORK_ERRORS.has(code) ||
    ($metadata?.httpStatusCode ?? 0) >= 500
  );
}

export function checkDeadline(context: Context): void {
  if (performance.now() >= context.deadline) refuse("busy");
}

/** Repeats the work through conflicts, throttling and lost replies, with jitter, until the deadline. */
export async function retrying<T>(context: Context, work: (attempt: number) => Promise<T>): Promise<T> {
  for (let attempt = 0; ; attempt++) {
    try {
      return await work(attempt);
    } catch (error) {
      if (!isPassing(error)) throw error;
      await sleep(
        Math.random() * Math.min(15 * 2 ** attempt, 1_500, Math.max(0, context.deadline - performance.now())),
      );
      checkDeadline(context);
    }
  }
}
