import { distinct } from "../groups.ts";
import { type Quantity, sum } from "../quantity.ts";
import { refuse } from "../refusal.ts";
import type { Stamp } from "../stamp.ts";
import type { Bucket } from "../stock/holding.ts";

export const DISPATCH_STATES = ["in_transit", "received", "cancelled"] as const;
export const REST_CHOICES = ["in_transit", "backorder", "cancel"] as const;
export const RESTOCK_CHOICES = ["site", "source"] as const;
export type DispatchState = (typeof DISPATCH_STATES)[number];
export type Rest = (typeof REST_CHOICES)[number];
export type RestockAt = (typeof RESTOCK_CHOICES)[number];

/** One request's part of a move. */
export interface Share {
  requestId: string;
  requestNumber: string;
  projectId: string;
  quantity: Quantity;
  inTransit: Quantity;
  received: Quantity;
  returned: Quantity;
  writtenOff: Quantity;
}

export interface Move {
  materialId: string;
  /** Oldest request first. */
  shares: Share[];
  /** The principal's buckets that the goods came from, less what has gone back to them. */
  buckets: Bucket[];
}

export interface Handover extends Stamp {
  lines: { materialId: string; quantity: Quantity }[];
  reason: string | null;
}

export interface Receipt extends Handover {
  rest: Rest;
}

export interface Dispatch {
  id: string;
  version: number;
  guideNumber: string;
  warehouseId: string;
  siteId: string;
  userId: string | null;
  createdAt: string;
  carrier: string | null;
  notes: string | null;
  moves: Move[];
  receipts: Receipt[];
  returns: Handover[];
  cancellation: (Stamp & { restockAt: RestockAt; reason: string | null }) | null;
  /** The site's side has been undone, and the principal's is still to be. */
  deleting: boolean;
}

export function moveTotal(
  move: Move,
  part: "quantity" | "inTransit" | "received" | "returned" | "writtenOff",
): Quantity {
  return sum(move.shares, (share) => share[part]);
}

export function dispatchState(dispatch: Dispatch): DispatchState {
  if (dispatch.cancellation) return "cancelled";
  return dispatch.moves.some((move) => moveTotal(move, "inTransit") > 0n) ? "in_transit" : "received";
}

export function requestIdsOf(dispatch: Dispatch): string[] {
  return distinct(dispatch.moves.flatMap((move) => move.shares.map((share) => share.requestId)));
}

export function refuseIfCancelled(dispatch: Dispatch): void {
  if (dispatch.cancellation) refuse("dispatch_state", { number: dispatch.guideNumber, state: "cancelled" });
}
