import * as z from "zod";
import { Books } from "../../../domain/books.ts";
import { exactBase, type Material, roundedBase, unitOf } from "../../../domain/catalogue/material.ts";
import { activeRecord } from "../../../domain/catalogue/record.ts";
import type { Warehouse } from "../../../domain/catalogue/warehouse.ts";
import { LIMITS } from "../../../domain/limits.ts";
import { type Quantity, toNumber } from "../../../domain/quantity.ts";
import { Faults, found, refuse } from "../../../domain/refusal.ts";
import { createDraft } from "../../../domain/requests/drafting.ts";
import { checkEntryLine } from "../../../domain/stock/entry.ts";
import { emptyHolding } from "../../../domain/stock/holding.ts";
import { caseless } from "../../../domain/text.ts";
import { requireOwnSite } from "../../books/access.ts";
import { materials, projects } from "../../books/collections.ts";
import { loadFacts } from "../../books/load.ts";
import type { MemberCall } from "../../http/call.ts";
import { decimalOrZero } from "../../http/fields.ts";
import { parseWith } from "../../http/input.ts";
import { holdingListing } from "../../stock/holdings.ts";
import { collect, readAll } from "../../table/query.ts";
import { Snapshot } from "../../table/snapshot.ts";
import type { GridRow } from "../reading/grid.ts";
import type { Layout } from "../reading/header.ts";
import type { Sheet } from "../reading/sheet.ts";
import type { AmountChange, Kinds } from "./collections.ts";
import { lookUpByCode, MANY } from "./look-up.ts";
import { materialIn, type Plan, valuesIn } from "./plan.ts";

export const STOCK_LAYOUT: Layout = {
  required: ["code", "quantity"],
  optional: ["unit", "project", "warehouse"],
  ignored: ["name", "category", "reserved", "available"],
};
export const REQUEST_LAYOUT: Layout = {
  required: ["code", "quantity"],
  optional: ["unit"],
  ignored: ["name", "category"],
};

const quantitySchema = z.object({ quantity: decimalOrZero });

type Line = Plan<"stock">["planned"][number];

/** Reads each row's material and quantity, and has `combine` join it to what earlier rows with its key made. */
function gather(
  call: MemberCall,
  sheet: Sheet,
  find: (code: string) => Material | undefined,
  combine: (
    row: GridRow,
    material: Material,
    given: Omit<AmountChange, "projectId">,
    earlier: (key: string) => AmountChange | undefined,
  ) => [key: string, AmountChange],
): Line[] {
  const lines = new Map<string, Line>();
  sheet.checkRows((row) => {
    const faults = new Faults();
    const material = faults.check(() => materialIn(sheet, row, find));
    const quantity = faults.check(() => {
      const text = sheet.number(row, "quantity");
      return text === undefined ? undefined : parseWith(quantitySchema, { quantity: text }, call.language).quantity;
    });
    faults.refuseIfAny();
    if (!material || quantity === undefined) return sheet.warn(row, "quantity", "blank_quantity");

    const unit = unitOf(material, sheet.text(row, "unit"), "").name;
    const [key, change] = combine(
      row,
      material,
      { materialId: material.id, quantity, unit },
      (other) => lines.get(other)?.change,
    );
    const rows = lines.get(key)?.rows ?? [];
    if (rows[0]) sheet.warn(row, "code", "rows_added_up", { code: material.code, first: rows[0] });
    rows.push(row.number);
    lines.set(key, {
      rows,
      change,
      preview: { code: material.code, name: material.name, unit: change.unit, quantity: toNumber(change.quantity) },
    });
  });
  return lines.size > 0 ? [...lines.values()] : refuse("no_rows");
}

function checkWarehouseColumn(sheet: Sheet, row: GridRow, { code, name }: Warehouse): void {
  const text = sheet.text(row, "warehouse");
  if (text && ![code, name].map(caseless).includes(caseless(text)))
    refuse("other_warehouse", { text: text.slice(0, 60), code }, "warehouse");
}

export async function planStock(
  call: MemberCall,
  sheet: Sheet,
  target: Kinds["stock"]["target"],
  givenProjectId: string | undefined,
): Promise<Plan<"stock">> {
  const { warehouseId, kind } = target;
  const reads = new Snapshot(call);
  const facts = await loadFacts(reads, call.scope, { warehouses: [warehouseId], projects: [givenProjectId] });
  const usable = kind === "add" ? activeRecord : found;
  const warehouse = usable(facts.warehouse(warehouseId), "warehouse", warehouseId, "warehouseId");
  if (givenProjectId) usable(facts.project(givenProjectId), "project", givenProjectId, "projectId");
  const codes = valuesIn(sheet, "code");
  const find = await lookUpByCode(call, reads, materials, codes);
  const allProjects = valuesIn(sheet, "project").length > 0 ? await readAll(call, projects) : [];
  const materialId = codes.length > MANY ? undefined : codes.flatMap((code) => find(code)?.id ?? []);
  const holdings = new Map(
    (await collect(holdingListing(call, warehouse, { materialId })({}))).map((held) => [held.materialId, held]),
  );

  const projectIdOf = (row: GridRow): string | null => {
    const text = sheet.text(row, "project");
    if (!text) return givenProjectId ?? null;
    const named = allProjects.filter(({ name }) => caseless(name) === caseless(text));
    const project =
      allProjects.find(({ code }) => caseless(code) === caseless(text)) ?? (named.length === 1 ? named[0] : undefined);
    return usable(
      project ?? refuse("unknown_code", { thing: "project", code: text.slice(0, 60) }, "project"),
      "project",
      text,
      "project",
    ).id;
  };
  const totals = new Map<string, Quantity>();
  const planned = gather(call, sheet, find, (row, material, given, earlier) => {
    checkWarehouseColumn(sheet, row, warehouse);
    const projectId = projectIdOf(row);
    const base = exactBase(material, given, "");
    const total = exactBase(
      material,
      { materialId: material.id, quantity: (totals.get(material.id) ?? 0n) + base },
      "",
    );
    checkEntryLine(kind, material, base === 0n ? base : total, holdings.get(material.id) ?? emptyHolding(), "");
    totals.set(material.id, total);
    // A count is of the whole warehouse, so a material's rows make one figure whatever their projects.
    const key = kind === "count" ? material.id : `${material.id}/${projectId}`;
    return [
      key,
      { materialId: material.id, projectId, quantity: (earlier(key)?.quantity ?? 0n) + base, unit: material.unit },
    ];
  });
  return { kind: "stock", target, planned, created: 0, updated: planned.length, warnings: sheet.warnings };
}

export async function planRequest(
  call: MemberCall,
  sheet: Sheet,
  target: Kinds["request"]["target"],
): Promise<Plan<"request">> {
  requireOwnSite(call.user, target.siteId);
  const reads = new Snapshot(call);
  const facts = await loadFacts(reads, call.scope, { warehouses: [target.siteId], projects: [target.projectId] });
  // An empty draft that is never saved puts the site and the project through the usual checks.
  createDraft(new Books(facts, { id: "", at: "", userId: null }), { ...target, lines: [] }, 0);
  const find = await lookUpByCode(call, reads, materials, valuesIn(sheet, "code"));
  const planned = gather(call, sheet, find, (_, material, given, earlier) => {
    activeRecord(material, "material", material.id, "code");
    const inBase = ({ quantity, unit }: typeof given): Quantity =>
      roundedBase(material, quantity, unitOf(material, unit, ""), "");
    if (given.quantity === 0n) refuse("not_positive", {}, "quantity");
    const before = earlier(material.id) ?? { ...given, quantity: 0n };
    const sum =
      before.unit === given.unit
        ? { quantity: before.quantity + given.quantity }
        : { quantity: inBase(before) + inBase(given), unit: material.unit };
    const change = { ...given, ...sum, projectId: null };
    parseWith(quantitySchema, { quantity: toNumber(change.quantity) }, call.language);
    inBase(change);
    return [material.id, change];
  });
  const count = Math.ceil(planned.length / LIMITS.requestLines);
  if (count > 1)
    sheet.warnings.unshift({ reason: "several_drafts", path: "", figures: { count, most: LIMITS.requestLines } });
  return { kind: "request", target, planned, created: planned.length, updated: 0, warnings: sheet.warnings };
}
