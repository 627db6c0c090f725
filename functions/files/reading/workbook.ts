import { type CellObject, read, SSF, type WorkBook } from "@e965/xlsx";
import { unzipSync, zipSync } from "fflate";
import { Refusal, refuse } from "../../../domain/refusal.ts";
import { type Cell, type Grid, type GridRow, isBlank, tidy } from "./grid.ts";

const MAX_UNPACKED_MB = 20;

/** Unpacks the XML parts within the cap, and hands them on uncompressed. A part never grows past its stated size. */
function boundedCopy(bytes: Buffer): Uint8Array {
  let total = 0;
  const parts = unzipSync(bytes, {
    filter({ name, size, originalSize }) {
      if (!/\.(xml|rels)$/i.test(name)) return false;
      total += Math.max(size, originalSize);
      if (total > MAX_UNPACKED_MB * 1024 * 1024) refuse("unpacks_too_large", { most: `${MAX_UNPACKED_MB} MB` });
      return true;
    },
  });
  return zipSync(parts, { level: 0 });
}

function open(bytes: Buffer): WorkBook {
  try {
    return read(boundedCopy(bytes), { dense: true, cellNF: true, cellText: false, cellHTML: false, sheetStubs: true });
  } catch (error) {
    if (error instanceof Refusal) throw error;
    return refuse("unreadable_file");
  }
}

// Spreadsheets show 15 digits, so that 0.1 + 0.2 reads as 0.3.
const PLAIN = new Intl.NumberFormat("en", { useGrouping: false, maximumSignificantDigits: 15 });

function cellOf({ t: type, v: value, f: formula, z: format = "" }: CellObject): Cell {
  if (type === "e" || (formula && (type === "z" || value === undefined))) return { text: "", isBroken: true };
  if (typeof value !== "number") return { text: tidy(String(value ?? "")) };
  const number = PLAIN.format(value);
  if (SSF.is_date(format)) return { text: SSF.format(format, value), isDate: true };
  // A format of zeros is how a spreadsheet keeps a code's leading ones.
  return {
    number,
    text: /^0[0\\-]+$/.test(String(format)) && Number.isInteger(value) ? SSF.format(format, value) : number,
  };
}

export function workbookGrids(bytes: Buffer): Grid[] {
  const workbook = open(bytes);
  const visible = workbook.SheetNames.filter((_, index) => !workbook.Workbook?.Sheets?.[index]?.Hidden);
  return visible.map((sheetName) => ({
    sheetName,
    rows(most) {
      const rows: GridRow[] = [];
      const data: CellObject[][] = workbook.Sheets[sheetName]?.["!data"] ?? [];
      data.some((values, index) => {
        const cells = values.map(cellOf);
        return !isBlank(cells) && rows.push({ number: index + 1, cells }) >= most;
      });
      return rows;
    },
  }));
}
