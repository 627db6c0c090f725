import type { Facts } from "../books.ts";
import { type Amount, exactBase, type Material, unitOf } from "../catalogue/material.ts";
import { groupBy } from "../groups.ts";
import { ONE, type Quantity, sum } from "../quantity.ts";
import { refuse } from "../refusal.ts";
import { inProgress, type StockRequest, total } from "../requests/request.ts";
import { isEditable } from "../requests/status.ts";
import { emptyHolding, onHand } from "../stock/holding.ts";

/** How much of a material a site wants to keep, in base units. */
export interface Level {
  siteId: string;
  materialId: string;
  minimum: Quantity;
  maximum: Quantity;
  /** Requests are rounded up to whole ones of this unit. */
  orderUnit: string | null;
}

export function checkedLevel(material: Material, level: Level): Level {
  const { id: materialId, code } = material;
  if (material.kind === "service") refuse("service_has_no_stock", { material: code }, "materialId");
  if (level.maximum < level.minimum) refuse("maximum_below_minimum", { minimum: level.minimum }, "maximum");
  exactBase(material, { materialId, quantity: level.maximum }, "maximum");
  const orderUnit = level.orderUnit && unitOf(material, level.orderUnit, "").name;
  return { ...level, orderUnit };
}

/** By material, all that these requests will still bring. A draft counts too, or each run would draft again. */
function stillToCome(requests: StockRequest[]): (materialId: string) => Quantity {
  const coming = requests.flatMap((request) =>
    request.lines.map((line) => ({
      materialId: line.materialId,
      quantity: isEditable(request) ? line.requested - total(line, "received") : inProgress(line),
    })),
  );
  const byMaterial = groupBy(coming, ({ materialId }) => materialId);
  return (materialId) => sum(byMaterial.get(materialId) ?? [], ({ quantity }) => quantity);
}

/** The lines that bring each material that is below its minimum back up to its maximum. */
export function replenishmentLines(facts: Facts, levels: Level[], siteRequests: StockRequest[]): Amount[] {
  const comingOf = stillToCome(siteRequests);
  return levels.flatMap(({ siteId, materialId, minimum, maximum, orderUnit }): Amount[] => {
    const material = facts.material(materialId);
    const projected = onHand(facts.siteStock(siteId, materialId) ?? emptyHolding()) + comingOf(materialId);
    if (!material?.active || material.kind === "service" || projected >= minimum) return [];
    const lacking = maximum - projected;
    const unit = [{ name: material.unit, factor: ONE }, ...material.units].find(({ name }) => name === orderUnit);
    return [
      unit
        ? { materialId, quantity: ((lacking + unit.factor - 1n) / unit.factor) * ONE, unit: unit.name }
        : { materialId, quantity: lacking },
    ];
  });
}
