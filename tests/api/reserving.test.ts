import { expect, test } from "vitest";
import { deliver } from "../../infra/local/stream-reader.ts";
import { death, onTransactions } from "../support/faults.ts";
import { expectRefused, setup } from "../support/setup.ts";

const held = async (org, ...requests) =>
  Promise.all(requests.map(async (request) => (await org.line(request)).base.reserved));

async function twoPrincipals(first, second) {
  const org = await setup();
  const other = await org.newPrincipal();
  await org.admin.patch(`/warehouses/${org.site}`, { route: [org.principal, other] });
  await org.add(first);
  await org.add(second, { warehouseId: other });
  return { org, other };
}

test("principals are drawn on in route order, with an allocation and a transfer for each", async () => {
  const { org, other } = await twoPrincipals(60, 70);
  const request = await org.request(100);
  expect(request.lines[0].allocations).toMatchObject([
    { warehouseId: org.principal, requestedBaseQuantity: 60 },
    { warehouseId: other, requestedBaseQuantity: 40 },
  ]);
  expect(request.transfers).toEqual([
    { warehouseId: org.principal, state: "reserved" },
    { warehouseId: other, state: "reserved" },
  ]);
  await expectRefused(
    org.system,
    () => org.admin.send("POST", "/dispatches", org.dispatchBody(request, 10)),
    422,
    "invalid_input",
  );
  await expectRefused(
    org.system,
    () => org.admin.send("POST", "/dispatches", org.dispatchBody(request, 41, { warehouseId: other })),
    409,
    "not_reserved",
  );
});

test("one unit in each of two principals covers a whole line of two", async () => {
  const { org } = await twoPrincipals(1, 1);
  expect((await org.request(2)).lines[0].status).toBe("reserved");
});

test.each([
  ["whole", 10, 7, 7, 7],
  ["partial", 10, 7, 10, 4],
  ["whole", 5, 5, 5, 5],
])(
  "%s: stock %d and two requests for %d at once reserve %d, and %d wait",
  async (reservation, stock, quantity, reserved, waiting) => {
    const org = await setup();
    await org.admin.patch("/settings", { reservation });
    await org.add(stock);
    const [first, second] = await Promise.all([org.request(quantity), org.request(quantity)]);
    expect((await org.stock()).reserved).toBe(reserved);
    expect(first.lines[0].base.waiting + second.lines[0].base.waiting).toBe(waiting);
  },
);

test("a partial line takes only what it lacks from a large arrival", async () => {
  const org = await setup();
  await org.add(17);
  const request = await org.request(20, { reservation: "partial" });
  await org.add(50);
  await org.system.drain();
  expect((await org.line(request)).base).toMatchObject({ reserved: 20, waiting: 0 });
  expect(await org.stock()).toMatchObject({ reserved: 20, available: 47 });
});

test("a line that the site's own stock covers whole is done at once, and the stock stays", async () => {
  const org = await setup();
  await org.admin.patch("/settings", { useSiteStockFirst: true });
  await org.add(4, { warehouseId: org.site, projectId: org.project });
  await org.add(2, { warehouseId: org.site });
  const request = await org.request(5);
  expect(request).toMatchObject({ state: "done", transfers: [] });
  expect(request.lines[0].allocations).toMatchObject([
    { warehouseId: org.site, projectId: org.project, moveState: "done", allocatedBaseQuantity: 4 },
    { warehouseId: org.site, projectId: null, moveState: "done", allocatedBaseQuantity: 1 },
  ]);
  expect((await org.stock(org.site)).onHand).toBe(6);
  expect((await org.request(7)).lines[0].base.waiting).toBe(7);
});

test("urgent lines go first, and each waiting line says why it waits", async () => {
  const org = await setup();
  const early = await org.request(6);
  expect(early.lines[0].waitReason).toEqual({ cause: "no_stock", position: 1, quantityAhead: 0, available: 0 });
  const urgent = await org.request(5, { priority: "urgent" });
  await org.add(7);
  expect((await org.line(early)).waitReason).toEqual({
    cause: "being_reserved",
    position: 2,
    quantityAhead: 5,
    available: 7,
  });
  await org.system.drain();
  expect(await held(org, early, urgent)).toEqual([0, 5]);
  expect((await org.line(early)).waitReason).toEqual({
    cause: "not_enough_for_whole_line",
    position: 1,
    quantityAhead: 0,
    available: 2,
  });
});

test("a newcomer does not take stock that a waiting line will get, even before the trigger has run", async () => {
  const org = await setup();
  const first = await org.request(5);
  await org.add(7);
  const [big, small] = [await org.request(5), await org.request(2)];
  await org.system.drain();
  expect(await held(org, first, big, small)).toEqual([5, 0, 2]);
});

test("what a cancellation frees goes to the next waiting line by itself", async () => {
  const org = await setup();
  await org.add(10);
  const [request, next] = [await org.request(10), await org.request(4)];
  await org.dispatch(request, 6);
  await org.act(request, "cancel");
  await org.system.drain();
  expect(await held(org, next)).toEqual([4]);
});

test("a changed route is tried by itself, and its mark goes once no older call can be running", async () => {
  const org = await setup();
  const other = await org.newPrincipal();
  await org.add(5, { warehouseId: other });
  const [fits, waits] = [await org.request(5), await org.request(9)];
  await org.admin.patch(`/warehouses/${org.site}`, { route: [other, org.principal] });
  await org.system.drain();
  expect((await org.line(fits)).allocations).toMatchObject([{ warehouseId: other, moveState: "reserved" }]);
  expect((await org.line(waits)).allocations).toMatchObject([{ warehouseId: other, moveState: "waiting" }]);
  org.system.clock.advance(61_000);
  await org.system.sweep();
  await org.system.drain();
  expect(await org.system.sweep()).toEqual({ found: 0, unfinished: 0 });
});

test("a request that waited is announced once when it becomes ready, and one that never waited is not", async () => {
  const org = await setup();
  const second = await org.newMaterial();
  const request = await org.request({ [org.material]: 1, [second]: 1 });
  const announced = async () => {
    await org.system.drain();
    await org.system.sweep();
    return (await org.admin.all("/notifications")).map(({ kind, label }) => [kind, label]);
  };
  await org.add(5);
  expect(await announced()).toEqual([]);
  await org.add({ [second]: 1 });
  await org.request(1);
  expect(await announced()).toEqual([["request_ready", request.number]]);
  await org.add({ [second]: 1 });
  expect(await announced()).toHaveLength(1);
});

test("an issue cannot take reserved stock", async () => {
  const org = await setup();
  await org.add(10);
  await org.request(7);
  await expect(org.issue(4)).rejects.toThrow("insufficient_stock");
  expect((await org.issue(3)).lines[0].onHand).toBe(7);
});

test.each([
  ["whole", [4, 3, 0]],
  ["partial", [4, 3, 1]],
])("a count below what is reserved sends the newest back to waiting: %s", async (reservation, expected) => {
  const org = await setup();
  await org.admin.patch("/settings", { reservation });
  await org.add(10);
  const requests = [await org.request(4), await org.request(3), await org.request(3)];
  await org.count(8);
  expect(await held(org, ...requests)).toEqual(expected);
  await org.count(0);
  expect(await org.stock()).toMatchObject({ onHand: 0, reserved: 0, buckets: [] });
  await org.count(10);
  await org.system.drain();
  expect(await held(org, ...requests)).toEqual([4, 3, 3]);
  await org.assertSound();
});

test("if the function dies right after a low count, what is no longer there cannot be dispatched", async () => {
  const org = await setup();
  await org.add(10);
  const [older, newer] = [await org.request(5), await org.request(5)];
  const dying = onTransactions(org.system, (count) => count > 1, death);
  await org.count(5);
  dying.stop();
  expect(await org.stock()).toMatchObject({ onHand: 5, reserved: 5, available: 0 });
  await expect(org.dispatch(newer, 5)).rejects.toThrow("not_reserved");
  await org.dispatch(older, 5);
  await org.assertSound();
});

test("a pass that runs out of time is taken up again where the queue then stands", async () => {
  const org = await setup();
  const tooBig = await org.request(1_000);
  for (let made = 0; made < 50; made++) await org.request(1);
  await org.system.drain();
  await org.add(50);
  const records = await org.system.reader.read();
  org.system.services.callBudgetMs = 0.01;
  const supplyRecords = records.filter(({ dynamodb }) => dynamodb.Keys.pk.S.endsWith("#supply"));
  expect(await deliver(org.system.functions.stream, supplyRecords)).toHaveLength(1);
  org.system.services.callBudgetMs = 20_000;
  expect((await org.stock()).reserved).toBe(45);
  await org.system.drain();
  expect([(await org.stock()).reserved, await held(org, tooBig)]).toEqual([50, [0]]);
});
