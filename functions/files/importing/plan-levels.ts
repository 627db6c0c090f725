import * as z from "zod";
import { ofKind } from "../../../domain/catalogue/warehouse.ts";
import { checkedLevel } from "../../../domain/purchasing/minimums.ts";
import { toNumber } from "../../../domain/quantity.ts";
import { Faults, refuse } from "../../../domain/refusal.ts";
import { materials, warehouses } from "../../books/collections.ts";
import type { MemberCall } from "../../http/call.ts";
import { parseWith } from "../../http/input.ts";
import { levelFields } from "../../purchasing/routes.ts";
import { Snapshot } from "../../table/snapshot.ts";
import type { Layout } from "../reading/header.ts";
import type { Sheet } from "../reading/sheet.ts";
import { lookUpByCode } from "./look-up.ts";
import { materialIn, type Plan, valuesIn } from "./plan.ts";

export const LEVEL_LAYOUT: Layout = {
  required: ["code", "minimum", "maximum"],
  optional: ["unit"],
  ignored: ["name", "category"],
};

const rowSchema = z.object(levelFields);

export async function planLevels(call: MemberCall, sheet: Sheet, siteId: string): Promise<Plan<"levels">> {
  const reads = new Snapshot(call);
  ofKind(await reads.get(warehouses.at(call.scope, siteId)), "site", siteId, "siteId");
  const find = await lookUpByCode(call, reads, materials, valuesIn(sheet, "code"));
  const firstRows = new Map<string, number>();
  const planned = sheet.checkRows((row) => {
    const faults = new Faults();
    const material = faults.check(() => materialIn(sheet, row, find));
    const [minimum, maximum] = (["minimum", "maximum"] as const).map((field) =>
      faults.check(() => sheet.number(row, field)),
    );
    faults.refuseIfAny();
    if (!material || (!minimum && !maximum)) return sheet.warn(row, "minimum", "blank_quantity");
    const { id: materialId, code, name } = material;
    const first = firstRows.get(materialId);
    if (first) refuse("repeated_code", { code, first }, "code");
    firstRows.set(materialId, row.number);
    const given = parseWith(rowSchema, { minimum, maximum }, call.language);
    const change = checkedLevel(material, { ...given, siteId, materialId, orderUnit: sheet.text(row, "unit") ?? null });
    const preview = {
      code,
      name,
      unit: material.unit,
      quantity: toNumber(change.minimum),
      maximum: toNumber(change.maximum),
    };
    return { rows: [row.number], change, preview };
  });
  if (planned.length === 0) refuse("no_rows");
  return { kind: "levels", target: null, planned, created: 0, updated: planned.length, warnings: sheet.warnings };
}
