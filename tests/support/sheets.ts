import { utils, write } from "@e965/xlsx";

/** A cell may be a value, or a SheetJS cell with a formula or a format. */
export function workbookOf(sheets) {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  return write(book, { type: "buffer", compression: true });
}

export const csvOf = (header, count, rowOf) =>
  [header, ...Array.from({ length: count }, (_, index) => rowOf(index))].join("\n");
