import { expect, test } from "vitest";
import { expectRefused, setup } from "../support/setup.ts";

test("tenths add up exactly", async () => {
  const org = await setup();
  await org.add(0.1);
  await org.add("0.2");
  expect((await org.request(0.3)).lines[0].status).toBe("reserved");
  expect(await org.stock()).toMatchObject({ onHand: 0.3, reserved: 0.3, available: 0 });
});

test("goods leave the oldest bucket first, whatever its project", async () => {
  const org = await setup();
  const [first, second] = [await org.newProject(), await org.newProject()];
  await org.add(30, { projectId: first });
  await org.add(50, { projectId: second });
  const dispatch = await org.dispatch(await org.request(40), 40);
  expect((await org.stock()).buckets).toEqual([{ projectId: second, onHand: 40 }]);
  await org.receive(dispatch);
  expect((await org.stock(org.site)).buckets).toEqual([{ projectId: org.project, onHand: 40 }]);
  const movements = await org.admin.all(`/movements?warehouseId=${org.principal}&materialId=${org.material}`);
  expect(movements.map(({ type, quantity, projectId }) => [type, quantity, projectId])).toEqual([
    ["OUT", -10, second],
    ["OUT", -30, first],
    ["IN", 50, second],
    ["IN", 30, first],
  ]);
  expect(movements[0]).toMatchObject({ referenceType: "dispatch", referenceId: dispatch.id, userId: org.adminId });
});

test("a request goes from pending through partial and fulfilled to done", async () => {
  const org = await setup();
  await org.add(100);
  const request = await org.request(100);
  expect(request).toMatchObject({
    number: "SR-00001",
    state: "open",
    status: "pending",
    ready: true,
    lines: [{ status: "reserved" }],
  });

  const first = await org.dispatch(request, 60);
  await org.receive(first);
  expect(await org.read(request)).toMatchObject({
    status: "partial",
    lines: [
      {
        allocations: [
          {
            requestedBaseQuantity: 100,
            allocatedBaseQuantity: 60,
            openBaseQuantity: 40,
            moveState: "reserved",
            dispatchIds: [first.id],
          },
        ],
      },
    ],
  });
  const second = await org.dispatch(request, 40);
  expect(await org.read(request)).toMatchObject({
    status: "fulfilled",
    state: "open",
    transfers: [{ state: "in_transit" }],
  });
  expect((await org.receive(second)).state).toBe("received");
  expect(await org.read(request)).toMatchObject({ state: "done", lines: [{ state: "done", doneQuantity: 100 }] });
  await org.assertSound();
});

test("cancelling frees what has not shipped and keeps what has", async () => {
  const org = await setup();
  await org.add(10);
  const request = await org.request(10);
  await org.receive(await org.dispatch(request, 6));
  const cancelled = await org.act(request, "cancel", { reason: "Design changed" });
  expect(cancelled).toMatchObject({
    state: "cancelled",
    cancelReason: "Design changed",
    lines: [{ doneQuantity: 6, cancelledQuantity: 4 }],
  });
  expect(await org.stock()).toMatchObject({ onHand: 4, reserved: 0, available: 4 });
});

test("a whole line waits until all of it fits, and the stream then reserves it", async () => {
  const org = await setup();
  await org.add(5);
  const request = await org.request(8);
  expect(request.lines[0]).toMatchObject({ status: "pending", base: { reserved: 0, waiting: 8 } });
  await org.add(3);
  await org.system.drain();
  expect(await org.read(request)).toMatchObject({
    status: "pending",
    ready: true,
    lines: [{ base: { reserved: 8, waiting: 0 } }],
  });
});

test("a whole line that does not fit is passed over, and keeps its place", async () => {
  const org = await setup();
  const requests = [await org.request(10), await org.request(4), await org.request(4)];
  const reserved = () => Promise.all(requests.map(async (request) => (await org.line(request)).base.reserved));
  await org.add(9);
  await org.system.drain();
  expect(await reserved()).toEqual([0, 4, 4]);
  await org.add(9);
  await org.system.drain();
  expect(await reserved()).toEqual([10, 4, 4]);
});

test("with the stream off, the schedule alone fills the waiting line", async () => {
  const org = await setup();
  const request = await org.request(8);
  await org.add(8);
  expect((await org.line(request)).status).toBe("pending");
  await org.system.sweep();
  expect((await org.line(request)).status).toBe("reserved");
});

test("reprocessing on demand names the requests that it made ready, once", async () => {
  const org = await setup();
  const [fits, tooBig] = [await org.request(3), await org.request(30)];
  await org.add(5);
  expect(await org.admin.post("/reprocess")).toEqual({ ready: [fits.id] });
  expect(await org.admin.post("/reprocess")).toEqual({ ready: [] });
  expect((await org.read(tooBig)).ready).toBe(false);
});

test("a dispatch with one unreserved line is refused whole", async () => {
  const org = await setup();
  const other = await org.newMaterial();
  await org.add(5);
  const quantities = { [org.material]: 5, [other]: 8 };
  const request = await org.request(quantities);
  const problem = await expectRefused(
    org.system,
    () => org.admin.send("POST", "/dispatches", org.dispatchBody(request, quantities)),
    409,
    "not_reserved",
  );
  expect(problem.errors.map(({ path }) => path)).toEqual(["lines.1.quantity"]);
});

test("no more is dispatched than remains, and a refusal takes no guide number", async () => {
  const org = await setup();
  await org.add(50);
  const request = await org.request(10);
  const first = await org.dispatch(request, 9);
  await expectRefused(
    org.system,
    () => org.admin.send("POST", "/dispatches", org.dispatchBody(request, 2)),
    409,
    "exceeds_remaining",
  );
  const second = await org.dispatch(request, 1);
  const prefix = ({ createdAt }) => `GR-${createdAt.slice(0, 10).replaceAll("-", "")}`;
  expect([first.guideNumber, second.guideNumber]).toEqual([`${prefix(first)}-00001`, `${prefix(second)}-00002`]);
});
