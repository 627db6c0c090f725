import type { Language } from "../../../domain/accounts/user.ts";
import { Faults, Refusal, refuse } from "../../../domain/refusal.ts";
import { type Field, fieldNamed, headingOf } from "../columns.ts";
import type { Grid, GridRow } from "./grid.ts";

/** The columns of one kind of import. */
export interface Layout {
  required: Field[];
  optional: Field[];
  /** Expected beside the others and not needed, so they earn no warning. */
  ignored: Field[];
}

export interface Header {
  grid: Grid;
  row: GridRow;
  columns: Map<Field, number>;
}

/** How far down the headings may be, below a title. */
export const TITLE_ROWS: number = 30;

function columnsIn({ cells }: GridRow, { required, optional, ignored }: Layout): Header["columns"] {
  const named = [...cells.entries()].flatMap(([index, cell]) => {
    const known = cell && fieldNamed(cell.text);
    return known && [...required, ...optional, ...ignored].includes(known.field) ? [{ ...known, index }] : [];
  });
  const bestLast = named.sort((first, second) => second.rank - first.rank || second.index - first.index);
  return new Map(bestLast.map(({ field, index }) => [field, index]));
}

/** Of all the sheets or separators, the earliest row that names the most columns is the header. */
export function findHeader(grids: Grid[], layout: Layout, language: Language): Header {
  const faults = new Faults();
  const candidates = grids
    .flatMap((grid) =>
      (faults.check(() => grid.rows(TITLE_ROWS)) ?? []).map((row) => ({ grid, row, columns: columnsIn(row, layout) })),
    )
    .filter(({ columns }) => layout.required.every((field) => columns.has(field)));
  const [best] = candidates.sort((first, second) => second.columns.size - first.columns.size);
  if (best) return best;
  if (faults.found.length > 0) throw new Refusal(faults.found.slice(0, 1));
  return refuse("no_header", { columns: layout.required.map((field) => headingOf(field, language)).join(", ") });
}
