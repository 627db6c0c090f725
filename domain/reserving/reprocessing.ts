import type { Books } from "../books.ts";
import { least, type Quantity, sum } from "../quantity.ts";
import { findLine, type StockRequest } from "../requests/request.ts";
import { available, holdingAt, overpromised, type Supply } from "../stock/holding.ts";
import { planReservation, type QueueEntry } from "./queue.ts";
import { settleLine } from "./settling.ts";

export function isExhausted(supply: Supply): boolean {
  return Object.values(supply.holdings).every((holding) => available(holding) === 0n);
}

/** Goes down the queue and picks up to `most` entries that would get stock, so that only their requests are loaded. */
export function pickFitting(books: Books, materialId: string, entries: QueueEntry[], most: number): QueueEntry[] {
  const supply = structuredClone(books.supplies.read(materialId));
  const fitting: QueueEntry[] = [];
  for (const entry of entries) {
    if (fitting.length === most) break;
    const portions = planReservation(supply, books.route(entry.siteId), entry.quantity, entry.reservation);
    for (const { principalId, quantity } of portions) holdingAt(supply, principalId).promised += quantity;
    if (portions.length > 0) fitting.push(entry);
  }
  return fitting;
}

/** Serves the entries in order. Gives false when one was out of date, and the queue must be read again. */
export function serveEntries(books: Books, entries: QueueEntry[]): boolean {
  for (const entry of entries) {
    const request = books.requests.find(entry.requestId) && books.requests.edit(entry.requestId);
    const line = request && findLine(request, entry.materialId);
    if (!request || !line || line.queued?.key !== entry.key) {
      books.queue.set(entry.key, undefined);
      return false;
    }
    const upToDate = !line.unsettled && line.queued.quantity === entry.quantity;
    settleLine(books, request, line, upToDate);
    if (!upToDate) return false;
  }
  return true;
}

/** What these requests hold of a material at a principal, as the supply counts it. */
export function promisedTo(requests: StockRequest[], materialId: string, principalId: string): Quantity {
  return sum(
    requests.flatMap((request) => findLine(request, materialId)?.allocations ?? []),
    (allocation) => (allocation.warehouseId === principalId ? allocation.reserved + allocation.releasing : 0n),
  );
}

/**
 * After a count below what is promised, sends up to `most` reservations back to waiting, newest first. A whole line
 * gives back all that it holds there, and a partial line only what is missing.
 */
export function revokeNewest(
  books: Books,
  materialId: string,
  principalId: string,
  holders: StockRequest[],
  most: number,
): void {
  const allocationOf = (request: StockRequest) =>
    findLine(request, materialId)?.allocations.find((allocation) => allocation.warehouseId === principalId);
  // Stock that is being released anyway goes first, since it may spare a reservation.
  const recency = (request: StockRequest): number =>
    allocationOf(request)?.releasing ? Number.MAX_SAFE_INTEGER : (allocationOf(request)?.reservationNumber ?? 0);
  const newestFirst = holders
    .filter((request) => promisedTo([request], materialId, principalId) > 0n)
    .sort((first, second) => recency(second) - recency(first));

  for (const { id } of newestFirst.slice(0, most)) {
    const missing = overpromised(holdingAt(books.supplies.read(materialId), principalId));
    if (missing === 0n) return;
    const request = books.requests.edit(id);
    const line = findLine(request, materialId);
    const allocation = allocationOf(request);
    if (!line || !allocation) continue;
    if (allocation.releasing === 0n) {
      const isWhole = request.confirmation?.reservation === "whole";
      const revoked = isWhole ? allocation.reserved : least(allocation.reserved, missing);
      allocation.reserved -= revoked;
      allocation.releasing += revoked;
      allocation.waiting += revoked;
    }
    settleLine(books, request, line);
  }
}

/** After a change of route: shows the wait at the new first principal, and has the queue looked at again. */
export function reroute(books: Books, entry: QueueEntry): void {
  books.supplies.edit(entry.materialId).due = true;
  const current = books.requests.find(entry.requestId);
  const shownAt = current && findLine(current, entry.materialId)?.allocations.find(({ waiting }) => waiting > 0n);
  if (!shownAt || shownAt.warehouseId === (books.route(entry.siteId)[0] ?? null)) return;
  const request = books.requests.edit(entry.requestId);
  const line = findLine(request, entry.materialId);
  if (line) settleLine(books, request, line);
}
