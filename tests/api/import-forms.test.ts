import { unzipSync, zipSync } from "fflate";
import iconv from "iconv-lite";
import { beforeAll, expect, test } from "vitest";
import { expectRefused, setup } from "../support/setup.ts";
import { csvOf, workbookOf } from "../support/sheets.ts";

let org;
let path;
beforeAll(async () => {
  org = await setup();
  for (const code of ["0012", "Ñ-€"]) await org.newMaterial({ code });
  path = `/imports/stock?warehouseId=${org.principal}&kind=add`;
});

const read = async (file, query = "") =>
  (await org.admin.post(`${path}&dryRun=true${query}`, file)).preview.map(({ code, quantity }) => [code, quantity]);
const refused = (file, status = 422, code = "invalid_input") =>
  expectRefused(org.system, () => org.admin.send("POST", path, file), status, code);
const CLEAN = "Código,Cantidad\n0012,13.75\nÑ-€,1250\n";

test.each(
  Object.entries({
    "UTF-8": CLEAN,
    "UTF-8 with a mark": `\ufeff${CLEAN}`,
    "decomposed accents": CLEAN.normalize("NFD"),
    "UTF-16 LE": iconv.encode(CLEAN, "utf-16le", { addBOM: true }),
    "UTF-16 BE": iconv.encode(CLEAN, "utf-16be", { addBOM: true }),
    "UTF-16 without a mark": iconv.encode(CLEAN, "utf-16le"),
    "Windows-1252": iconv.encode(CLEAN, "windows-1252"),
    "semicolons and decimal commas": "sku;qty\r\n0012;13,75\r\nÑ-€;1.250\r\n",
    "tabs and grouping spaces": "CODE\tQUANTITY\r0012\t13,75\rÑ-€\t1\u00a0250",
    "quoted grouping commas": 'code,quantity\n0012,13.75\nÑ-€,"1,250"',
    "a quoted decimal comma": 'code,quantity\n"=""0012""","13,75"\nñ-€,1250',
    "columns in another order": 'cantidad,descripción,CODIGO\n13.75,Pipe 4" wide,0012\n1250,"Two\nlines",Ñ-€',
    "title rows, empty rows and stray spaces":
      "sep=;\nStock count, March\n;;\n\n Code ; Quantity ;\n\n 0012 ; 13,75 ;\n;;\n\u00a0Ñ-€; 1250;\n\n",
    "xlsx with a title, a formula and a code formatted with zeros": workbookOf({
      Cover: [["Read me"]],
      Stock: [
        ["Stock count"],
        [],
        ["Code", "Quantity"],
        [
          { t: "n", v: 12, z: "0000" },
          { t: "n", f: "12.5*1.1", v: 12.5 * 1.1 },
        ],
        ["Ñ-€", 1250],
      ],
    }),
    "xlsx with numbers as text": workbookOf({
      Stock: [
        ["code", "quantity"],
        ["0012", "13,75"],
        ["Ñ-€", "1.250"],
      ],
    }),
  }),
)("%s reads as the clean file does", async (_, file) => {
  const answer = await org.admin.post(`${path}&dryRun=true`, file, { "content-type": "text/csv" });
  expect(answer.preview.map(({ code, quantity }) => [code, quantity])).toEqual([
    ["0012", 13.75],
    ["Ñ-€", 1250],
  ]);
});

test("a number that reads two ways is refused, naming the cell and the parameter that settles it", async () => {
  const file = "code;quantity\n0012;1.250";
  const { detail, errors } = await refused(file);
  expect(detail).toMatch(/^Row 2, column “quantity” \(B2\): “1\.250”.*decimal=comma or decimal=point/);
  expect(errors).toMatchObject([{ code: "ambiguous_number", row: 2, column: "quantity", cell: "B2" }]);
  expect([await read(file, "&decimal=comma"), await read(file, "&decimal=point")]).toEqual([
    [["0012", 1250]],
    [["0012", 1.25]],
  ]);
  expect((await refused("code;quantity\n0012;1.250\nM4;1,5\nÑ-€;2.5")).errors).toMatchObject([
    { row: 2, code: "ambiguous_number" },
  ]);
  await expect(read("code;quantity\n0012;13,75", "&decimal=point")).rejects.toThrow("not_a_number");
});

test("rows for one material add up, a blank quantity is left out, and each gets a warning, as does an unknown column", async () => {
  const { preview, warnings, rows } = await org.admin.post(
    `${path}&dryRun=true`,
    "code,quantity,shelf\nM4,3,A\n0012,,B\nm4,4,C",
  );
  expect([rows, preview]).toMatchObject([2, [{ code: "M4", quantity: 7 }]]);
  expect(warnings.map(({ code, cell }) => [code, cell])).toEqual([
    ["unknown_column", "C1"],
    ["blank_quantity", "B3"],
    ["rows_added_up", "A4"],
  ]);
});

test("every fault is listed with its row and column, and nothing is written", async () => {
  const { errors } = await refused(
    "code,quantity,unit,project\nM4,5,,\nNOPE,x,,\nM4,-1,,\nM4,1,box,\nM4,0.0001,,\nM4,1,,P9\n,1,,\nM4,13,75,,\nM4,0,,",
  );
  expect(errors.map(({ row, column, code }) => [row, column, code])).toEqual([
    [3, "code", "unknown_code"],
    [3, "quantity", "not_a_number"],
    [4, "quantity", "negative"],
    [5, "unit", "unknown_unit"],
    [6, "quantity", "too_fine"],
    [7, "project", "unknown_code"],
    [8, "code", "missing_field"],
    [9, undefined, "extra_cells"],
    [10, "quantity", "not_positive"],
  ]);
});

test.each([
  ["no_header", ""],
  ["no_header", "a,b\n1,2"],
  ["no_rows", "code,quantity\n"],
  ["repeated_column", "code,quantity,cantidad\nM4,1,2"],
  ["open_quote", 'code,quantity\n"M4,1\n0012,2'],
  ["extra_cells", "code,quantity\nM4,13,75"],
  ["other_warehouse", "warehouse,code,quantity\nS2,M4,1"],
  ["unreadable_file", Buffer.from("504b0304ffff", "hex")],
  ["mangled_text", "code,quantity\n\ufffd,1"],
  [
    "cell_error",
    workbookOf({
      S: [
        ["code", "quantity"],
        ["M4", { t: "e", v: 0x07 }],
      ],
    }),
  ],
  [
    "not_a_number",
    workbookOf({
      S: [
        ["code", "quantity"],
        ["M4", { t: "n", v: 45_000, z: "d-mmm" }],
      ],
    }),
  ],
])("a file is refused as %s", async (code, file) => {
  expect((await refused(file)).errors[0].code).toBe(code);
});

test.each([
  ["10000 rows", () => csvOf("code,quantity", 10_001, () => "M4,1")],
  ["4 MB", () => Buffer.alloc(4 * 1024 * 1024 + 1, "a")],
  [
    "20 MB",
    () => zipSync({ ...unzipSync(workbookOf({ S: [["code"]] })), "xl/padding.xml": new Uint8Array(21 * 1024 * 1024) }),
  ],
])("more than %s is refused", async (limit, file) => {
  expect((await refused(file(), 413, "too_large")).detail).toContain(limit);
});
