import { groupBy } from "../groups.ts";
import { atLeastZero, type Quantity } from "../quantity.ts";
import {
  type Allocation,
  allocationTotal,
  dispatched,
  inProgress,
  type Line,
  type StockRequest,
  total,
} from "./request.ts";

export const REQUEST_STATES = ["draft", "submitted", "open", "done", "cancelled"] as const;
export const REQUEST_STATUSES = ["pending", "partial", "fulfilled", "cancelled"] as const;
export const LINE_STATES = ["draft", "open", "done", "cancelled"] as const;
export const LINE_STATUSES = ["pending", "reserved", "partial", "fulfilled", "cancelled"] as const;
export const MOVE_STATES = ["waiting", "reserved", "in_transit", "done", "cancelled"] as const;

export type RequestState = (typeof REQUEST_STATES)[number];
export type RequestStatus = (typeof REQUEST_STATUSES)[number];
export type LineState = (typeof LINE_STATES)[number];
export type LineStatus = (typeof LINE_STATUSES)[number];
export type MoveState = (typeof MOVE_STATES)[number];

export function isEditable(request: StockRequest): boolean {
  return request.phase === "draft" || request.phase === "submitted";
}

export function lineState(request: StockRequest, line: Line): LineState {
  if (isEditable(request)) return "draft";
  if (total(line, "received") >= line.requested) return "done";
  return inProgress(line) === 0n && total(line, "cancelled") > 0n ? "cancelled" : "open";
}

export function lineStatus(request: StockRequest, line: Line): LineStatus {
  if (lineState(request, line) === "cancelled") return "cancelled";
  if (dispatched(line) >= line.requested) return "fulfilled";
  if (dispatched(line) > 0n) return "partial";
  return total(line, "reserved") >= line.requested ? "reserved" : "pending";
}

export function requestState(request: StockRequest): RequestState {
  if (request.phase !== "confirmed") return request.phase;
  const states = request.lines.map((line) => lineState(request, line));
  if (states.includes("open")) return "open";
  return states.includes("done") ? "done" : "cancelled";
}

export function requestStatus(request: StockRequest): RequestStatus {
  if (requestState(request) === "cancelled") return "cancelled";
  const statuses = request.lines.map((line) => lineStatus(request, line));
  if (statuses.every((status) => status === "fulfilled" || status === "cancelled")) return "fulfilled";
  return request.lines.some((line) => dispatched(line) > 0n) ? "partial" : "pending";
}

/** A service is never reserved, so it does not keep goods from being ready. */
export function waitsForStock(line: Line): boolean {
  return line.kind === "goods" && total(line, "waiting") > 0n;
}

export function isReady(request: StockRequest): boolean {
  return request.lines.some((line) => total(line, "reserved") > 0n) && !request.lines.some(waitsForStock);
}

/** The earliest stage that still holds a quantity. */
export function moveState(allocations: Allocation[]): MoveState {
  if (allocations.some((allocation) => allocation.waiting > 0n)) return "waiting";
  if (allocations.some((allocation) => allocation.reserved > 0n)) return "reserved";
  if (allocations.some((allocation) => allocation.inTransit > 0n)) return "in_transit";
  return allocations.some((allocation) => allocation.received > 0n) ? "done" : "cancelled";
}

export function openQuantity(allocation: Allocation): Quantity {
  const state = moveState([allocation]);
  if (state === "done" || state === "cancelled") return 0n;
  return atLeastZero(allocationTotal(allocation) - allocation.received);
}

export function transfersOf(request: StockRequest): { warehouseId: string; state: MoveState }[] {
  const travelling = request.lines
    .flatMap((line) => line.allocations)
    .filter((allocation) => !allocation.bucket && moveState([allocation]) !== "cancelled");
  return [...groupBy(travelling, (allocation) => allocation.warehouseId)].flatMap(([warehouseId, allocations]) =>
    warehouseId === null ? [] : [{ warehouseId, state: moveState(allocations) }],
  );
}
