import { TransactWriteCommand } from "@aws-sdk/lib-dynamodb";
import { Refusal, refuse } from "../../domain/refusal.ts";
import type { Context } from "../context.ts";
import { auditRecords, type IdempotencyRecord, idempotencyRecords } from "./records.ts";
import { retrying } from "./retry.ts";
import { Snapshot } from "./snapshot.ts";
import { Transaction } from "./transaction.ts";

const HOUR = 3_600_000;

async function earlierCommit(context: Context, reads: Snapshot): Promise<IdempotencyRecord | undefined> {
  const { once, scope, services } = context;
  const earlier = once && (await reads.get(idempotencyRecords.at(scope, once.key)));
  if (!once || !earlier || earlier.expiresAt <= services.now().getTime()) return undefined;
  if (earlier.fingerprint !== once.fingerprint) refuse("idempotency_key_reused");
  return earlier;
}

function addRecords(tx: Transaction, result: unknown): void {
  const { action, once, impersonatorId, input = null } = tx.context;
  const { scope: auditScope, ...subject } = tx.audit;
  if (action && tx.hasWrites)
    tx.put(auditRecords, auditScope, { ...tx.stamp, ...subject, action, impersonatorId, input });
  if (once && (once.fromCaller || tx.hasWrites)) {
    const expiresAt = Date.parse(tx.stamp.at) + (once.fromCaller ? 24 : 1) * HOUR;
    tx.put(idempotencyRecords, tx.scope, { key: once.key, fingerprint: once.fingerprint, result, expiresAt });
  }
}

/**
 * Runs load and decide, then writes the changes in one transaction with the audit and idempotency records. On a
 * conflict it starts again from fresh reads. If a reply is lost, the next attempt finds its own idempotency record,
 * which holds the result: so a result must never contain a secret.
 */
export function commit<T>(context: Context, work: (tx: Transaction) => Promise<T>): Promise<T> {
  let reads = context.preloaded ?? new Snapshot(context);
  context.preloaded = undefined;
  return retrying(context, async (attempt) => {
    if (attempt > 0) {
      // One round trip for all that the last attempt needed leaves rivals the least time to get in between.
      const { keys } = reads;
      reads = new Snapshot(context);
      await reads.load(keys);
    }
    const tx = new Transaction(context, reads);
    const earlier = await earlierCommit(context, tx.reads);
    if (earlier) return earlier.result as T;

    let result: T;
    try {
      result = await work(tx);
    } catch (error) {
      // A twin of this call may have landed between our reads, and be the very cause of the refusal.
      const twin = error instanceof Refusal && (await earlierCommit(context, new Snapshot(context)));
      if (twin) return twin.result as T;
      throw error;
    }
    addRecords(tx, result);
    if (tx.hasWrites) await context.services.db.send(new TransactWriteCommand({ TransactItems: tx.actions }));
    return result;
  });
}

/** For a call that makes several commits: each step happens once, and a repeated call replays them in order. */
export function stepOf(context: Context, step: number): Context {
  const { once } = context;
  // The first step has the key itself, so that it cannot also be used for another call.
  return { ...context, preloaded: undefined, once: once && step > 0 ? { ...once, key: `${once.key}/${step}` } : once };
}
