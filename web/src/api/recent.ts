/** Lists may trail a write. What this browser has just written is laid over them for a short while. */
const KEPT_MS = 10_000;

interface Written {
  /** The first segment of the path, such as `requests`. */
  collection: string;
  /** Undefined once deleted. */
  record: { id: string; version?: number } | undefined;
  at: number;
}

const written = new Map<string, Written>();

export function collectionOf(endpoint: string): string {
  return endpoint.split("/")[1] ?? "";
}

export function remember(collection: string, id: string, record: Written["record"]): void {
  written.set(id, { collection, record, at: Date.now() });
}

export function withRecent<T>(collection: string, items: T[], belongs: (item: T) => boolean): T[] {
  let merged = items as (T & { id?: string; version?: number })[];
  for (const [id, { collection: own, record, at }] of written) {
    if (own !== collection || Date.now() - at > KEPT_MS) continue;
    const listed = merged.find((item) => item.id === id);
    const newest = (
      record && listed && (listed.version ?? 0) >= (record.version ?? 1) ? listed : record
    ) as typeof listed;
    const shown = newest && belongs(newest) ? [newest] : [];
    merged = listed ? merged.flatMap((item) => (item === listed ? shown : [item])) : [...shown, ...merged];
  }
  return merged;
}
