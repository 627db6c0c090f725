import type { Facts } from "../books.ts";
import { groupBy } from "../groups.ts";
import { LIMITS } from "../limits.ts";
import { sum } from "../quantity.ts";
import type { QueueEntry } from "../reserving/queue.ts";
import { caseless } from "../text.ts";
import type { OrderLine, PurchaseOrder } from "./order.ts";
import { shortagesOf } from "./shortage.ts";

/** What one automatic draft should hold. With no lines, it should go. */
export interface DraftChange {
  supplier: string;
  warehouseId: string;
  lines: OrderLine[];
  existing: PurchaseOrder | undefined;
}

function keyOf({ supplier, warehouseId }: { supplier: string; warehouseId: string }): string {
  return `${warehouseId}/${caseless(supplier)}`;
}

function summaryOf(lines: OrderLine[]): string {
  return lines
    .map(
      ({ materialId, requests }) =>
        `${materialId}:${requests.map(({ requestId, quantity }) => `${requestId}=${quantity}`)}`,
    )
    .join(";");
}

/** Works the automatic drafts out afresh from the queue, and gives those that differ. So a second run changes nothing. */
export function gatherShortages(facts: Facts, entries: QueueEntry[], orders: PurchaseOrder[]): DraftChange[] {
  const drafts = new Map<string, DraftChange>(
    orders
      .filter(({ automatic }) => automatic)
      .map((existing) => [keyOf(existing), { ...existing, lines: [], existing }]),
  );
  for (const { materialId, prospects } of shortagesOf(facts, entries, orders)) {
    const supplier = facts.material(materialId)?.supplier;
    const short = prospects.filter(({ buys, undrafted }) => buys && undrafted > 0n);
    for (const [warehouseId, own] of groupBy(short, ({ principalId }) => principalId)) {
      if (!supplier || !warehouseId) continue;
      const key = keyOf({ supplier, warehouseId });
      const draft = drafts.get(key) ?? { supplier, warehouseId, lines: [], existing: undefined };
      drafts.set(key, draft);
      const requests = own.map(({ entry, undrafted }) => ({ requestId: entry.requestId, quantity: undrafted }));
      // What does not fit goes on the next draft, once this one is confirmed.
      if (draft.lines.length < LIMITS.orderLines)
        draft.lines.push({ materialId, quantity: sum(requests, ({ quantity }) => quantity), received: 0n, requests });
    }
  }
  return [...drafts.values()].filter(({ lines, existing }) => summaryOf(lines) !== summaryOf(existing?.lines ?? []));
}
