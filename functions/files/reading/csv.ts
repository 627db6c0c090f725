import { isUtf8 } from "node:buffer";
import { CsvError, parse } from "csv-parse/sync";
import iconv from "iconv-lite";
import { Refusal, refuse } from "../../../domain/refusal.ts";
import { unguarded } from "../formula-guard.ts";
import { type Grid, type GridRow, isBlank, tidy } from "./grid.ts";

const SEPARATORS = [",", ";", "\t", "|"];

/** Text that is not valid UTF-8 is taken to be Windows-1252, as Excel saves it in English and Spanish. */
function encodingOf(bytes: Buffer): string {
  const head = bytes.subarray(0, 200);
  const start = head.toString("hex", 0, 4);
  if (start === "fffe0000" || start === "0000feff") return "utf-32";
  if (/^(fffe|feff)/.test(start) || head.filter((byte) => byte === 0).length > head.length / 4) return "utf-16";
  return isUtf8(bytes) ? "utf-8" : "windows-1252";
}

function split(text: string, delimiter: string, most: number): GridRow[] {
  const rows: GridRow[] = [];
  let number = 0;
  const enough = new Error("Enough rows");
  const keep = (values: string[]): null => {
    const cells = values.map((value) => ({ text: unguarded(tidy(value)) }));
    number += 1;
    if (!isBlank(cells) && rows.push({ number, cells }) >= most) throw enough;
    return null;
  };
  try {
    parse(text, {
      delimiter,
      record_delimiter: ["\r\n", "\n", "\r"],
      relax_column_count: true,
      relax_quotes: true,
      ltrim: true,
      on_record: keep,
    });
  } catch (error) {
    if (error instanceof CsvError)
      throw new Refusal([{ reason: "open_quote", path: "", figures: {}, place: { row: number + 1 } }]);
    if (error !== enough) throw error;
  }
  return rows;
}

export function csvGrids(bytes: Buffer): Grid[] {
  const text = iconv.decode(bytes, encodingOf(bytes)).replace(/\cZ\s*$/, "");
  if (text.includes("\0")) refuse("unreadable_file");
  if (text.includes("\ufffd")) refuse("mangled_text");
  return SEPARATORS.map((separator) => ({ rows: (most) => split(text, separator, most) }));
}
