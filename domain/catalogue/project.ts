import type { Quantity } from "../quantity.ts";
import type { CatalogueRecord } from "./record.ts";

export interface Project extends CatalogueRecord {
  budget: Quantity | null;
}
