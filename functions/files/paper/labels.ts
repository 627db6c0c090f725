import type { CatalogueRecord } from "../../../domain/catalogue/record.ts";

export function labelOf(record: (CatalogueRecord & { city?: string | null }) | undefined): string {
  return record ? [`${record.name} (${record.code})`, record.city].filter(Boolean).join(", ") : "";
}
