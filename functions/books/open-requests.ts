import type { StockRequest } from "../../domain/requests/request.ts";
import type { Context } from "../context.ts";
import { keysIn } from "../table/query.ts";
import type { Snapshot } from "../table/snapshot.ts";
import { requests } from "./collections.ts";
import { pendingFollowUps } from "./links.ts";

/**
 * Every request that may hold or wait for stock. The index trails the table, so requests that changed a moment ago are
 * added from the outbox. Callers that must be certain compare what they find with the supply.
 */
export async function openRequests(context: Context, reads: Snapshot): Promise<StockRequest[]> {
  const { scope } = context;
  const pending = await pendingFollowUps(context);
  const recent = pending.flatMap(({ id, links }) => links.filter((link) => link.targetId === id));
  const indexed = await keysIn(context, requests.by(scope, "index2", "open"));
  const ids = new Set([...indexed.map((key) => key.sk), ...recent.map((link) => link.subjectId)]);
  return reads.getAll([...ids].map((id) => requests.at(scope, id)));
}
