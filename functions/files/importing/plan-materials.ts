import * as z from "zod";
import { Faults, refuse } from "../../../domain/refusal.ts";
import { caseless, fold } from "../../../domain/text.ts";
import { materials } from "../../books/collections.ts";
import { usedMaterialIds } from "../../catalogue/material-use.ts";
import { materialFields } from "../../catalogue/routes.ts";
import type { MemberCall } from "../../http/call.ts";
import { parseWith } from "../../http/input.ts";
import { Snapshot } from "../../table/snapshot.ts";
import { CHOICES, type Field } from "../columns.ts";
import type { GridRow } from "../reading/grid.ts";
import type { Layout } from "../reading/header.ts";
import { splitUnits } from "../reading/numbers.ts";
import type { Sheet } from "../reading/sheet.ts";
import type { MaterialPatch } from "./collections.ts";
import { lookUpByCode } from "./look-up.ts";
import { changesMeasure, materialAfter } from "./material-change.ts";
import { type Plan, valuesIn } from "./plan.ts";

export const MATERIAL_LAYOUT: Layout = {
  required: ["code"],
  optional: ["name", "unit", "precision", "units", "kind", "category", "weightKg", "unitCost", "supplier", "active"],
  ignored: [],
};

const rowSchema = z.object(materialFields).partial({ name: true, unit: true });

function fieldValue(sheet: Sheet, row: GridRow, field: Field): unknown {
  const text = sheet.text(row, field);
  if (text === undefined) return undefined;
  if (field === "weightKg" || field === "unitCost") return sheet.number(row, field);
  if (field === "precision") return Number(sheet.number(row, field));
  if (field === "units") {
    return (splitUnits(text) ?? refuse("bad_units", {}, field)).map(({ name, factor }) => ({
      name,
      factor: sheet.numberIn(factor, field),
    }));
  }
  if (field !== "kind" && field !== "active") return text;
  const choice = CHOICES[field].find(([, ...names]) => names.some((name) => fold(name) === fold(text)));
  const choices = [...new Set(CHOICES[field].flatMap(([, english, spanish]) => [english, spanish]))].join(", ");
  return (choice ?? refuse("unknown_choice", { text: text.slice(0, 60), choices }, field))[0];
}

/** A blank cell gives no value: it leaves a new material's field empty, and an existing one's as it is. */
function patchOf(call: MemberCall, sheet: Sheet, row: GridRow): MaterialPatch {
  const faults = new Faults();
  const values = [...MATERIAL_LAYOUT.required, ...MATERIAL_LAYOUT.optional].map((field) => [
    field,
    faults.check(() => fieldValue(sheet, row, field)),
  ]);
  const patch = faults.check(() => parseWith(rowSchema, Object.fromEntries(values), call.language));
  faults.refuseIfAny();
  return patch as MaterialPatch;
}

export async function planMaterials(call: MemberCall, sheet: Sheet): Promise<Plan<"materials">> {
  const reads = new Snapshot(call);
  const find = await lookUpByCode(call, reads, materials, valuesIn(sheet, "code"));
  const reportedBelow = new Faults();
  const patches = new Map(sheet.rows.map((row) => [row, reportedBelow.check(() => patchOf(call, sheet, row))]));
  const remeasured = [...patches.values()].flatMap((patch) =>
    patch ? [find(patch.code)].filter((before) => changesMeasure(before, patch)) : [],
  );
  const usedIds = await usedMaterialIds(
    call,
    reads,
    remeasured.map(({ id }) => id),
  );

  const counts = { created: 0, updated: 0 };
  const firstRows = new Map<string, number>();
  const planned = sheet.checkRows((row) => {
    const change = patches.get(row) ?? patchOf(call, sheet, row);
    const { code } = change;
    const first = firstRows.get(caseless(code));
    if (first) refuse("repeated_code", { code, first }, "code");
    firstRows.set(caseless(code), row.number);
    const before = find(code);
    const after = materialAfter(before, change, usedIds, { id: "", at: "", userId: null });
    if (after) counts[before ? "updated" : "created"] += 1;
    const { name = "", unit = "" } = after ?? before ?? {};
    return { rows: [row.number], change, preview: { code, name, unit, quantity: null } };
  });
  return { kind: "materials", target: null, planned, ...counts, warnings: sheet.warnings };
}
