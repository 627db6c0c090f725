import { readFileSync } from "node:fs";
import { button, expect, expectAccessible, link, test } from "./fixtures.ts";

async function downloaded(page, target) {
  const [download] = await Promise.all([page.waitForEvent("download"), target.click()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

test("a spreadsheet is checked, settled, previewed and imported, and files come back out", async ({ org, visit }) => {
  const page = await visit("/stock", { login: org.email });
  await link(page, "Import").click();
  expect((await downloaded(page, button(page, "Download a template"))).name).toBe("stock-template.xlsx");
  await page.getByLabel(/^File/).setInputFiles({
    name: "stock.csv",
    mimeType: "text/csv",
    buffer: Buffer.from("código;cantidad;estante\nM4;1.250;A"),
  });
  await expect(page.getByText("Row 2, column “cantidad” (B2)")).toBeVisible();
  await expectAccessible(page);
  await page.getByLabel("decimals follow").selectOption("comma");
  await expect(page.getByRole("row", { name: "Name of M4 M4 1,250 unit" })).toBeVisible();
  await expectAccessible(page);
  if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/import-preview.png` });
  expect((await org.stock()).onHand).toBe(0);
  await button(page, "Import").click();
  await expect(page.getByText("Rows imported: 1 of 1")).toBeVisible();
  await link(page, "See the result").click();

  await button(page, "Export").click();
  expect(String((await downloaded(page, page.getByRole("menuitem", { name: "CSV" }))).bytes)).toContain(
    "W1,M4,Name of M4,unit,1250,0,1250",
  );
  const dispatch = await org.dispatch(await org.request(1), 1);
  await page.goto(`/dispatches/${dispatch.id}`);
  const guide = await downloaded(page, button(page, "Print the guide"));
  expect([guide.name, guide.bytes.toString("latin1", 0, 5)]).toEqual([`${dispatch.guideNumber}.pdf`, "%PDF-"]);
});

test("the API reference shows a route's body and example", async ({ visit }) => {
  const page = await visit("/api-reference");
  await page.getByRole("button", { name: "Draft a request, or draft and confirm it" }).click();
  await expect(page.getByText('priority?: "normal" | "urgent"')).toBeVisible();
  await expectAccessible(page);
  if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/api-reference.png` });
});
