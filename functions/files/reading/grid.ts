export interface Cell {
  text: string;
  /** A workbook's number, as plain decimal text. It needs no guessing. */
  number?: string;
  isBroken?: boolean;
  /** A date is a number inside, but never a quantity. */
  isDate?: boolean;
}

export interface GridRow {
  /** As a spreadsheet shows it, counting from 1. */
  number: number;
  /** May have holes. */
  cells: (Cell | undefined)[];
}

/** One way to see a file as rows: a workbook's sheet, or text split by one separator. Blank rows are left out. */
export interface Grid {
  sheetName?: string;
  rows(most: number): GridRow[];
}

export function isBlank(cells: GridRow["cells"]): boolean {
  return !cells.some((cell) => cell?.text || cell?.isBroken);
}

export function tidy(text: string): string {
  return text
    .replace(/[\u200b\ufeff]/g, "")
    .normalize("NFC")
    .trim();
}
