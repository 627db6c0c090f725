import { routeOf } from "../../domain/catalogue/warehouse.ts";
import { chunks } from "../../domain/groups.ts";
import { toNumber } from "../../domain/quantity.ts";
import { found } from "../../domain/refusal.ts";
import type { Line, StockRequest } from "../../domain/requests/request.ts";
import { waitsForStock } from "../../domain/requests/status.ts";
import { explainWait, queueKey, queuePrefix } from "../../domain/reserving/queue.ts";
import { emptySupply } from "../../domain/stock/holding.ts";
import { queue } from "../books/collections.ts";
import { loadFacts, materialIdsOf } from "../books/load.ts";
import type { Context } from "../context.ts";
import { readAll } from "../table/query.ts";
import { Snapshot } from "../table/snapshot.ts";
import type { WaitReasons } from "./present.ts";

const QUERIES_AT_ONCE = 25;

export async function waitReasonsOf(context: Context, request: StockRequest): Promise<WaitReasons> {
  const reasons: WaitReasons = new Map();
  const { confirmation, siteId } = request;
  const lines = request.lines.filter(waitsForStock);
  if (lines.length === 0 || !confirmation) return reasons;
  const facts = await loadFacts(new Snapshot(context), context.scope, {
    warehouses: [siteId],
    supplies: materialIdsOf(lines),
  });
  const route = routeOf(facts.organization, found(facts.warehouse(siteId), "site", siteId));

  const explain = async (line: Line): Promise<void> => {
    const { materialId } = line;
    const supply = facts.supply(materialId) ?? emptySupply(materialId);
    const key = queueKey(request, confirmation, line);
    const isAlone = supply.waitingLines <= (line.queueKey ? 1 : 0);
    const upToOwn = isAlone ? [] : await readAll(context, queue, { from: queuePrefix(materialId), to: key });
    const reason = explainWait(
      supply,
      route,
      line,
      upToOwn.filter((entry) => entry.key !== key),
    );
    reasons.set(materialId, {
      ...reason,
      quantityAhead: toNumber(reason.quantityAhead),
      available: toNumber(reason.available),
    });
  };
  for (const batch of chunks(lines, QUERIES_AT_ONCE)) await Promise.all(batch.map(explain));
  return reasons;
}
