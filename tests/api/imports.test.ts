import { expect, test } from "vitest";
import { death, lostReply, onTransactions } from "../support/faults.ts";
import { expectRefused, setup } from "../support/setup.ts";
import { csvOf } from "../support/sheets.ts";

const KEY = { "Idempotency-Key": "file" };
const stockPath = (org, kind = "add") => `/imports/stock?warehouseId=${org.principal}&kind=${kind}`;
const onHands = async (org) => (await org.admin.all(`/warehouses/${org.principal}/stock`)).map(({ onHand }) => onHand);

async function withMaterials(count) {
  const org = await setup();
  await org.admin.post(
    "/imports/materials",
    csvOf("code,name,unit", count, (index) => `C${index},Name,kg`),
  );
  const quantities = Array.from({ length: count }, (_, index) => index + 0.5);
  return { org, quantities, file: csvOf("code,quantity", count, (index) => `C${index},${quantities[index]}`) };
}

test("materials are created or updated by code, and a blank cell stays blank", async () => {
  const org = await setup();
  await org.newMaterial({ code: "OLD", category: "Kept", unitCost: 2 });
  const file =
    "código;nombre;unidad;categoría;costo;peso;otras unidades;tipo\n007;Caño;m;;;0,25;rollo=50; \nold;Renamed;;;2,5;;;\nM4;;;;;;;\nS;Grúa;h;;;;;Servicio";
  const dryRun = await expectRefused(
    org.system,
    () => org.admin.send("POST", "/imports/materials?dryRun=true", file),
    200,
    undefined,
  );
  expect([dryRun, await org.admin.post("/imports/materials", file)]).toMatchObject(
    Array(2).fill({ rows: 4, created: 2, updated: 1, warnings: [] }),
  );
  expect(await org.admin.all("/materials")).toMatchObject([
    { code: "M4", version: 1 },
    { code: "OLD", name: "Renamed", category: "Kept", unitCost: 2.5 },
    {
      code: "007",
      name: "Caño",
      category: null,
      unitCost: null,
      weightKg: 0.25,
      units: [{ name: "rollo", factor: 50 }],
    },
    { code: "S", kind: "service" },
  ]);
});

test("a catalogue with a repeated code, a missing name or a changed unit is refused whole", async () => {
  const org = await setup();
  await org.add(1);
  const send = () =>
    org.admin.send("POST", "/imports/materials", "code,name,unit\nA,Fine,kg\na,Twin,kg\nB,,kg\nM4,Used,kg");
  const { errors } = await expectRefused(org.system, send, 422, "invalid_input");
  expect(errors.map(({ cell, code }) => [cell, code])).toEqual([
    ["A3", "repeated_code"],
    ["B4", "missing_field"],
    ["C5", "material_in_use"],
  ]);
  await expect(org.admin.post("/imports/materials", "code,unit\nNEW,kg")).rejects.toThrow(
    "Row 2, column “Name”: This field",
  );
});

test("stock is added to each project's bucket and fills the queue, and a count sets it", async () => {
  const org = await setup();
  await org.admin.patch(`/materials/${org.material}`, { units: [{ name: "box", factor: 10 }] });
  const request = await org.request(20);
  await org.admin.post(stockPath(org), "code,quantity,unit,project\nM4,2,box,P3\nM4,3,,");
  await org.system.drain();
  expect(await org.stock()).toMatchObject({
    reserved: 20,
    buckets: [
      { projectId: org.project, onHand: 20 },
      { projectId: null, onHand: 3 },
    ],
  });
  await org.admin.post(stockPath(org, "count"), "code,quantity\nM4,3\nM4,4");
  await org.system.drain();
  expect([(await org.stock()).onHand, (await org.line(request)).base.waiting]).toEqual([7, 20]);
  expect((await org.admin.all("/movements"))[0].userId).toBe(org.adminId);
  await org.assertSound();
});

test("a request's lines become a draft, or several when there are more than 300", async () => {
  const { org, file } = await withMaterials(310);
  const branch = await org.newUser();
  const path = `/imports/request?siteId=${org.site}&projectId=${org.project}`;
  const { requestId } = await branch.post(path, "code,quantity\nM4,3\nM4,4");
  expect(await org.read({ id: requestId })).toMatchObject({
    state: "draft",
    requestedBy: branch.id,
    lines: [{ quantity: 7 }],
  });
  const { requestIds, warnings } = await branch.post(path, file);
  expect([
    await Promise.all(requestIds.map(async (id) => (await org.read({ id })).lineCount)),
    warnings[0].code,
  ]).toEqual([[300, 10], "several_drafts"]);
});

test("an import killed halfway and sent again with its key ends with exactly the file's quantities", async () => {
  const { org, file, quantities } = await withMaterials(250);
  const dying = onTransactions(
    org.system,
    (count) => count >= 3,
    (call) => (dying.count === 3 ? lostReply(call) : death()),
  );
  const first = await org.admin.send("POST", stockPath(org), file, KEY);
  dying.stop();
  expect([first.status, first.body]).toMatchObject([202, { state: "running", rowsApplied: 160 }]);
  const again = () => org.admin.post(stockPath(org), file, KEY);
  await Promise.all([again(), again(), org.system.drain()]);
  expect(await again()).toMatchObject({ id: first.body.id, state: "done", rows: 250, rowsApplied: 250 });
  expect(await onHands(org)).toEqual(quantities);
  await expect(org.admin.post(stockPath(org), `${file}1`, KEY)).rejects.toThrow("idempotency_key_reused");
});

test("an import that outlasts its call goes on in the background, and reports rows that could no longer be applied", async () => {
  const { org, file, quantities } = await withMaterials(170);
  const dying = onTransactions(org.system, (count) => count > 2, death);
  const { headers } = await org.admin.send("POST", stockPath(org), file, KEY);
  dying.stop();
  const [last] = await org.admin.all("/materials?q=C169");
  await org.admin.patch(`/materials/${last.id}`, { active: false });
  org.system.clock.advance(30_000);
  await org.system.sweep();
  await org.system.drain();
  expect(await org.admin.get(headers.location.replace("/v1", ""))).toMatchObject({
    state: "failed",
    rowsApplied: 169,
    failures: [{ row: 171, code: "inactive" }],
  });
  expect(await onHands(org)).toEqual(quantities.slice(0, -1));
  await expect(org.admin.post(stockPath(org), file, KEY)).rejects.toThrow("169 of 170 rows were applied");
});

test("a template's headings are all known to its import", async () => {
  const org = await setup();
  const { bytes } = await org.admin.send("GET", "/import-template?kind=materials", undefined, {
    "Accept-Language": "es",
  });
  expect(await org.admin.post("/imports/materials", `${bytes}A;Arena;m3`)).toMatchObject({ created: 1, warnings: [] });
});
