import { useQuery } from "@tanstack/react-query";
import { api } from "./client.ts";
import type { Answer } from "./types.ts";

type Availability = Answer<"GET /warehouses/{id}/availability">["items"][number];

const PER_CALL = 200;
let batch: { siteId: string; ids: string[]; items: Promise<Availability[]> } | undefined;

/** Rows that appear together share a call. */
async function readAvailability(siteId: string, materialId: string): Promise<Availability | null> {
  if (batch?.siteId !== siteId || batch.ids.length === PER_CALL) {
    const ids: string[] = [];
    const items = new Promise((resolve) => setTimeout(resolve, 60)).then(async () => {
      if (batch?.ids === ids) batch = undefined;
      const query = { materialId: ids.join(",") };
      return (await api("GET /warehouses/{id}/availability", { id: siteId, query }, { background: true })).items;
    });
    batch = { siteId, ids, items };
  }
  batch.ids.push(materialId);
  return (await batch.items).find((item) => item.materialId === materialId) ?? null;
}

export function useAvailability(siteId: string, materialId: string): Availability | undefined {
  const query = useQuery({
    queryKey: ["availability", siteId, materialId],
    queryFn: () => readAvailability(siteId, materialId),
    enabled: siteId !== "",
    staleTime: 30_000,
    meta: { changedBy: ["stock-entries", "dispatches"] },
  });
  return query.data ?? undefined;
}
