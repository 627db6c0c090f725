import { expect, test } from "vitest";
import { expectRefused, setup } from "../support/setup.ts";

const dozens = { precision: 0, units: [{ name: "dozen", factor: 12 }] };

test("a dozen reserves twelve, and six received are half of it", async () => {
  const org = await setup();
  const materialId = await org.newMaterial(dozens);
  await org.add({ [materialId]: 20 });
  const request = await org.request([{ materialId, quantity: 1, unit: "Dozen" }]);
  expect((await org.stock(org.principal, materialId)).reserved).toBe(12);
  await org.receive(await org.dispatch(request, { [materialId]: 6 }));
  expect(await org.line(request)).toMatchObject({
    unit: "dozen",
    doneQuantity: 0.5,
    inProgressQuantity: 0.5,
    cancelledQuantity: 0,
  });
});

test("a line rounds half up to the precision, and is refused if nothing is left", async () => {
  const org = await setup();
  const id = await org.newMaterial({ precision: 0 });
  for (const [quantity, inProgressQuantity] of [
    [0.5, 1],
    [1.49, 1],
    [1.5, 2],
  ]) {
    expect((await org.request({ [id]: quantity })).lines[0]).toMatchObject({
      quantity,
      inProgressQuantity,
      cancelledQuantity: 0,
    });
  }
  await expectRefused(
    org.system,
    () => org.admin.send("POST", "/requests", org.requestBody({ [id]: 0.4 })),
    422,
    "invalid_input",
  );
});

test("a unit may be smaller than the base unit", async () => {
  const org = await setup();
  const materialId = await org.newMaterial({ unit: "kg", units: [{ name: "g", factor: "0.001" }] });
  await org.add([{ materialId, quantity: 1500, unit: "g" }]);
  const { lines } = await org.request([{ materialId, quantity: 250.5, unit: "g" }]);
  expect(lines[0]).toMatchObject({ inProgressQuantity: 251, base: { reserved: 0.251 } });
});

test("what moves is never rounded", async () => {
  const org = await setup();
  const id = await org.newMaterial({ precision: 0 });
  await org.add({ [id]: 5 });
  const request = await org.request({ [id]: 5 });
  const dispatch = await org.dispatch(request, { [id]: 2 });
  const lines = org.lines({ [id]: 1.5 });
  for (const [path, body] of [
    ["/stock-entries", { kind: "add", warehouseId: org.principal, lines }],
    ["/dispatches", org.dispatchBody(request, lines)],
    [`/dispatches/${dispatch.id}/receipts`, { lines }],
  ]) {
    const problem = await expectRefused(org.system, () => org.admin.send("POST", path, body), 422, "invalid_input");
    expect(problem.errors[0].code).toBe("too_fine");
  }
});

test("a line keeps the factor that it was confirmed with", async () => {
  const org = await setup();
  const materialId = await org.newMaterial({ units: [{ name: "box", factor: 10 }] });
  const twoBoxes = [{ materialId, quantity: 2, unit: "box" }];
  await org.add({ [materialId]: 100 });
  const [request, draft] = [await org.request(twoBoxes), await org.draft(twoBoxes)];
  await org.admin.patch(`/materials/${materialId}`, { units: [{ name: "box", factor: 25 }] });
  const received = await org.receive(await org.dispatch(request, twoBoxes), twoBoxes);
  expect(received).toMatchObject({ state: "received", moves: [{ quantity: 20, received: 20 }] });
  expect((await org.act(draft, "confirm")).lines[0].base.reserved).toBe(50);
});

test("base unit and precision are fixed once a material has been used", async () => {
  const org = await setup();
  const [inStock, atSite, requested, unused] = await org.newMaterials(4);
  await org.add({ [inStock]: 1 });
  await org.add({ [atSite]: 1 }, { warehouseId: org.site });
  await org.request({ [requested]: 1 });
  for (const id of [inStock, atSite, requested]) {
    for (const patch of [{ unit: "kg" }, { precision: 0 }]) {
      await expectRefused(org.system, () => org.admin.send("PATCH", `/materials/${id}`, patch), 409, "invalid_state");
    }
  }
  expect(await org.admin.patch(`/materials/${unused}`, { unit: "kg", precision: 1 })).toMatchObject({
    unit: "kg",
    version: 2,
  });
});
