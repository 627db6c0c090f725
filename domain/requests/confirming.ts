import type { Books } from "../books.ts";
import { draw, onHand } from "../stock/holding.ts";
import { atSite, readHolding } from "../stock/ledger.ts";
import { amountsOf, refuseState, setLines } from "./drafting.ts";
import { allocationAt, dispatched, type Line, newAllocation, type StockRequest } from "./request.ts";
import { isEditable, requestState } from "./status.ts";

/** A line that has shipped is left out: its own goods would otherwise cover the rest of it. */
function coverFromSiteStock(books: Books, { siteId, requestedBy }: StockRequest, line: Line): boolean {
  // A request drafted for a minimum is there to raise the site's stock, so that stock cannot be what covers it.
  if (requestedBy === null) return false;
  if (!books.facts.organization.settings.useSiteStockFirst || line.kind === "service") return false;
  const holding = structuredClone(readHolding(books, atSite(siteId, line.materialId)));
  if (dispatched(line) > 0n || onHand(holding) < line.requested) return false;
  for (const { projectId, onHand: received } of draw(holding, line.requested)) {
    line.allocations.push({ ...newAllocation(siteId), bucket: { projectId }, received });
  }
  return true;
}

/** Puts all that has not shipped to wait. Settling the lines then reserves or queues it. */
export function confirmRequest(books: Books, id: string): StockRequest {
  const current = books.requests.read(id);
  if (requestState(current) === "cancelled") refuseState(current);
  if (!isEditable(current)) return current;

  const request = books.requests.edit(id);
  setLines(books, request, amountsOf(request));
  request.phase = "confirmed";
  request.confirmation = {
    id: books.stamp.id,
    at: books.stamp.at,
    reservation: request.reservation ?? books.facts.organization.settings.reservation,
  };
  books.tallies.push({ at: books.stamp.at, requested: request.lines.length, dispatched: 0 });
  const firstPrincipal = books.route(request.siteId)[0] ?? null;
  for (const line of request.lines) {
    const lacking = line.requested - dispatched(line);
    if (lacking === 0n || coverFromSiteStock(books, request, line)) continue;
    allocationAt(line, line.kind === "service" ? null : firstPrincipal).waiting = lacking;
    line.unsettled = true;
  }
  return request;
}

export function submitRequest(books: Books, id: string): StockRequest {
  const request = books.requests.edit(id);
  if (request.phase !== "draft") refuseState(request);
  books.notices.push({ kind: "request_submitted", to: { admins: true }, subjectId: id, label: request.number });
  if (books.facts.organization.settings.approval === "none") return confirmRequest(books, id);
  setLines(books, request, amountsOf(request));
  request.phase = "submitted";
  return request;
}
