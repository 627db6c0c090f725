import type { Quantity } from "../quantity.ts";
import type { CatalogueRecord } from "./record.ts";

export interface Project extends CatalogueRecord {
  budget: Quantity | null;
  /** The most that the project may have of a material, in base units. */
  caps: { materialId: string; quantity: Quantity }[];
}
