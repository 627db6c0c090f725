import type { Handover } from "../dispatches/dispatch.ts";
import type { Quantity } from "../quantity.ts";
import type { Stamp } from "../stamp.ts";
import { documentNumber } from "../text.ts";

export const ORDER_STATES = ["draft", "ordered", "received", "cancelled"] as const;
export type OrderState = (typeof ORDER_STATES)[number];

export interface OrderLine {
  materialId: string;
  quantity: Quantity;
  received: Quantity;
  /** The shortages that the line was drafted for. */
  requests: { requestId: string; quantity: Quantity }[];
}

export interface PurchaseOrder {
  id: string;
  version: number;
  number: string;
  state: OrderState;
  /** A draft that follows demand, until an admin edits or confirms it. */
  automatic: boolean;
  supplier: string;
  warehouseId: string;
  expectedDate: string | null;
  notes: string | null;
  createdAt: string;
  lines: OrderLine[];
  receipts: Handover[];
}

export function blankOrder(
  stamp: Stamp,
  count: number,
  given: Pick<PurchaseOrder, "supplier" | "warehouseId" | "automatic">,
): PurchaseOrder {
  const unfilled = { expectedDate: null, notes: null, lines: [], receipts: [] };
  return {
    id: stamp.id,
    version: 1,
    number: documentNumber("PO", count),
    state: "draft",
    createdAt: stamp.at,
    ...unfilled,
    ...given,
  };
}

export function isOpen({ state }: PurchaseOrder): boolean {
  return state === "draft" || state === "ordered";
}

export function outstanding(line: OrderLine): Quantity {
  return line.quantity - line.received;
}
