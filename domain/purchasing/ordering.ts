import type { Books } from "../books.ts";
import { type Amount, exactBase, onlyOnce } from "../catalogue/material.ts";
import { activeRecord } from "../catalogue/record.ts";
import { ofKind } from "../catalogue/warehouse.ts";
import { type Patch, patched } from "../patch.ts";
import { checkLines, found, refuse } from "../refusal.ts";
import { atPrincipal, credit } from "../stock/ledger.ts";
import { type OrderLine, outstanding, type PurchaseOrder } from "./order.ts";

export type OrderPatch = Patch<
  Pick<PurchaseOrder, "supplier" | "warehouseId" | "expectedDate" | "notes"> & { lines: Amount[] }
>;

function refuseState({ number, state }: PurchaseOrder): never {
  return refuse("order_state", { number, state });
}

function linesFrom(books: Books, order: PurchaseOrder, amounts: Amount[]): OrderLine[] {
  const checkOnce = onlyOnce();
  return checkLines(amounts, (amount, path) => {
    const material = books.material(amount.materialId, path);
    const before = order.lines.find((line) => line.materialId === material.id);
    checkOnce(material, path);
    if (material.kind === "service") refuse("service_has_no_stock", { material: material.code }, `${path}.materialId`);
    if (!before) activeRecord(material, "material", material.id, `${path}.materialId`);
    return {
      materialId: material.id,
      quantity: exactBase(material, amount, path),
      received: 0n,
      requests: before?.requests ?? [],
    };
  });
}

/** Once the supplier has the order, only its expected date and notes can change. */
export function editOrder(books: Books, order: PurchaseOrder, { lines, ...details }: OrderPatch): PurchaseOrder {
  const changesTerms = Boolean(lines ?? details.supplier ?? details.warehouseId);
  if (order.state !== "draft" && (order.state !== "ordered" || changesTerms)) refuseState(order);
  const { warehouseId: id } = details;
  if (id)
    activeRecord(ofKind(books.facts.warehouse(id), "principal", id, "warehouseId"), "principal", id, "warehouseId");
  return patched(order, { ...details, automatic: false, lines: lines && linesFrom(books, order, lines) });
}

export function confirmOrder(order: PurchaseOrder, expectedDate: string | null | undefined): PurchaseOrder {
  if (order.state === "cancelled") refuseState(order);
  return order.state === "draft" ? patched(order, { state: "ordered", automatic: false, expectedDate }) : order;
}

/** What has arrived stays. The rest is no longer on order, and so is short again. */
export function cancelOrder(order: PurchaseOrder): PurchaseOrder {
  if (order.state === "received") refuseState(order);
  return { ...order, state: "cancelled", automatic: false };
}

export function receiveOrder(books: Books, before: PurchaseOrder, amounts: Amount[]): PurchaseOrder {
  if (before.state === "received") refuse("order_received", { number: before.number });
  if (before.state !== "ordered") refuseState(before);
  const order = structuredClone(before);
  const checkOnce = onlyOnce();
  const arrivals = checkLines(amounts, (amount, path) => {
    const material = books.material(amount.materialId, path);
    checkOnce(material, path);
    const line = found(
      order.lines.find(({ materialId }) => materialId === material.id),
      "line",
      material.code,
      `${path}.materialId`,
    );
    const quantity = exactBase(material, amount, path);
    if (quantity > outstanding(line)) {
      refuse(
        "exceeds_ordered",
        { material: material.code, quantity, remaining: outstanding(line) },
        `${path}.quantity`,
      );
    }
    return { line, quantity };
  });
  for (const { line, quantity } of arrivals) {
    line.received += quantity;
    credit(books, atPrincipal(order.warehouseId, line.materialId), null, quantity, {
      referenceType: "purchase",
      referenceId: order.id,
      reason: order.number,
    });
  }
  order.receipts.push({
    ...books.stamp,
    reason: null,
    lines: arrivals.map(({ line, quantity }) => ({ materialId: line.materialId, quantity })),
  });
  if (order.lines.every((line) => outstanding(line) === 0n)) order.state = "received";
  return order;
}
