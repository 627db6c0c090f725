import { useQuery } from "@tanstack/react-query";
import { fold } from "../language/format.ts";
import { queryClient, readAll } from "./queries.ts";
import type { Material, Project, Warehouse } from "./types.ts";

/** The whole catalogue is held in the browser, so that searching it needs no call. */
export interface Directory<T> {
  all: T[];
  isLoaded: boolean;
  find(id: string | null | undefined): T | undefined;
  nameOf(id: string | null | undefined): string;
  /** Ignores letter case and accents. Codes that begin with the text come first. */
  search(text: string): T[];
}

interface Named {
  id: string;
  code: string;
  name: string;
}

const missed = new Set<string>();

function directoryOf<T extends Named>(key: string, records: T[], isLoaded: boolean): Directory<T> {
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  const all = records.toSorted((first, second) => compare(first.code, second.code));
  const byId = new Map(all.map((record) => [record.id, record]));
  const folded = all.map((record) => ({ record, text: fold(`${record.code} ${record.name}`) }));
  const find = (id: string | null | undefined): T | undefined => {
    // Someone else may have added it since the catalogue was read.
    if (id && isLoaded && !byId.has(id) && !missed.has(id)) {
      missed.add(id);
      setTimeout(() => queryClient.invalidateQueries({ queryKey: [key] }, { cancelRefetch: false }));
    }
    return byId.get(id ?? "");
  };
  return {
    all,
    isLoaded,
    find,
    nameOf: (id) => (id ? (find(id)?.name ?? "…") : ""),
    search(text) {
      const wanted = fold(text).trim();
      const words = wanted.split(/\s+/);
      const matching = folded.filter((entry) => words.every((word) => entry.text.includes(word)));
      const rank = (entry: { text: string }): number =>
        Number(entry.text.startsWith(`${wanted} `)) + Number(entry.text.startsWith(wanted));
      return matching.sort((first, second) => rank(second) - rank(first)).map(({ record }) => record);
    },
  };
}

const NOT_LOADED = directoryOf<never>("", [], false);

function useDirectory<T extends Named>(collection: string, read: () => Promise<T[]>): Directory<T> {
  const { data } = useQuery({
    queryKey: [collection],
    queryFn: async () => directoryOf(collection, await read(), true),
    staleTime: 300_000,
    structuralSharing: false,
    meta: { changedBy: [collection, "imports"] },
  });
  return data ?? NOT_LOADED;
}

const BACKGROUND = { background: true };

export function useMaterials(): Directory<Material> {
  return useDirectory("materials", () => readAll("GET /catalogue/materials", {}, BACKGROUND));
}

export function useWarehouses(): Directory<Warehouse> {
  return useDirectory("warehouses", () => readAll("GET /warehouses", { query: { limit: 200 } }, BACKGROUND));
}

export function useProjects(): Directory<Project> {
  return useDirectory("projects", () => readAll("GET /projects", { query: { limit: 200 } }, BACKGROUND));
}

export function optionsOf(records: { id: string; name: string }[]): { value: string; label: string }[] {
  return records.map(({ id, name }) => ({ value: id, label: name }));
}
