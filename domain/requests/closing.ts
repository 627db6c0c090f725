import type { Books } from "../books.ts";
import { sum } from "../quantity.ts";
import { found, refuse } from "../refusal.ts";
import { refuseState } from "./drafting.ts";
import {
  allocationAt,
  allocationTotal,
  dropEmptyAllocations,
  findLine,
  type Line,
  type StockRequest,
} from "./request.ts";
import { lineState } from "./status.ts";

/** Gives up all of a line that has not shipped. */
function closeLine(line: Line): void {
  line.closed = true;
  for (const allocation of line.allocations) {
    const unshipped = allocation.waiting + allocation.reserved;
    if (unshipped === 0n) continue;
    allocation.cancelled += unshipped;
    allocation.releasing += allocation.reserved;
    allocation.waiting = 0n;
    allocation.reserved = 0n;
    line.unsettled = true;
  }
  const neverConfirmed = line.requested - sum(line.allocations, allocationTotal);
  if (neverConfirmed > 0n) allocationAt(line, null).cancelled += neverConfirmed;
}

export function cancelRequest(books: Books, id: string, reason: string | null): StockRequest {
  if (books.requests.read(id).phase === "cancelled") return books.requests.read(id);
  const request = books.requests.edit(id);
  request.lines.forEach(closeLine);
  request.phase = "cancelled";
  request.cancelReason = reason;
  return request;
}

export function redraftRequest(books: Books, id: string): StockRequest {
  const request = books.requests.edit(id);
  if (request.phase === "draft") refuseState(request);
  for (const line of request.lines) {
    closeLine(line);
    line.closed = false;
    for (const allocation of line.allocations) allocation.cancelled = 0n;
    dropEmptyAllocations(line);
  }
  if (request.confirmation)
    books.tallies.push({ at: request.confirmation.at, requested: -request.lines.length, dispatched: 0 });
  request.phase = "draft";
  request.confirmation = null;
  request.cancelReason = null;
  request.awaited = false;
  return request;
}

function editConfirmedLine(books: Books, id: string, materialId: string): { request: StockRequest; line: Line } {
  const request = books.requests.edit(id);
  const line = found(findLine(request, materialId), "line", materialId);
  if (request.phase !== "confirmed") refuseState(request);
  return { request, line };
}

export function cancelLine(books: Books, id: string, materialId: string): StockRequest {
  const { request, line } = editConfirmedLine(books, id, materialId);
  if (lineState(request, line) === "done") {
    refuse("line_closed", { material: books.material(materialId).code, state: "done" });
  }
  closeLine(line);
  return request;
}

export function completeService(books: Books, id: string, materialId: string): StockRequest {
  const { request, line } = editConfirmedLine(books, id, materialId);
  const material = books.material(materialId).code;
  if (line.kind !== "service") refuse("not_a_service", { material });
  if (lineState(request, line) === "cancelled") refuse("line_closed", { material, state: "cancelled" });
  const allocation = allocationAt(line, null);
  allocation.received += allocation.waiting;
  allocation.waiting = 0n;
  return request;
}
