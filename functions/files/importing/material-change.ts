import { changedMeasure, checkUnits, MATERIAL_DEFAULTS, type Material } from "../../../domain/catalogue/material.ts";
import { newRecord } from "../../../domain/catalogue/record.ts";
import { patched } from "../../../domain/patch.ts";
import { Faults, refuse } from "../../../domain/refusal.ts";
import type { Stamp } from "../../../domain/stamp.ts";
import { caseless } from "../../../domain/text.ts";
import { toJson } from "../../table/codec.ts";
import type { MaterialPatch } from "./collections.ts";

/** A row finds its material, and names its unit, in any letter case. That alone changes nothing. */
function withRow(before: Material, patch: MaterialPatch): Material {
  const unit = patch.unit && caseless(patch.unit) !== caseless(before.unit) ? patch.unit : before.unit;
  return patched(before, { ...patch, code: before.code, unit });
}

export function changesMeasure(before: Material | undefined, patch: MaterialPatch): before is Material {
  return before !== undefined && changedMeasure(before, withRow(before, patch)) !== undefined;
}

/** The material as a row leaves it, or undefined if it stays as it is. */
export function materialAfter(
  before: Material | undefined,
  patch: MaterialPatch,
  usedIds: Set<string>,
  stamp: Stamp,
): Material | undefined {
  const { code, name = "", unit = "" } = patch;
  const after = before
    ? withRow(before, patch)
    : patched<Material>({ ...newRecord(stamp, { code, name }), ...MATERIAL_DEFAULTS, unit }, patch);
  const faults = new Faults();
  for (const field of ["name", "unit"] as const)
    if (!after[field]) faults.check(() => refuse("missing_field", {}, field));
  faults.refuseIfAny();
  checkUnits(after);
  const measure = before && usedIds.has(before.id) && changedMeasure(before, after);
  if (measure) refuse("material_in_use", { material: code }, measure);
  return toJson(after) === toJson(before) ? undefined : after;
}
