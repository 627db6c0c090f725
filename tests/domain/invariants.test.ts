import assert from "node:assert/strict";
import fc from "fast-check";
import { expect, test } from "vitest";
import { available, onHand, reserved } from "../../domain/stock/holding.ts";
import { chooser, OPERATIONS } from "./operations.ts";
import { GOODS, PRINCIPALS, SITES, World } from "./world.ts";

const add = (quantities) => quantities.reduce((total, quantity) => total + quantity, 0n);
const part = (line, field) => add(line.allocations.map((allocation) => allocation[field]));
const linesOf = (world) =>
  [...world.requests.values()].flatMap((request) => request.lines.map((line) => ({ request, line })));
const holdingOf = (world, warehouseId, materialId) =>
  world.supplies.get(materialId)?.holdings[warehouseId] ??
  world.siteStocks.get(`${warehouseId}/${materialId}`) ?? { buckets: [], promised: 0n };

function checkStock(world, isQuiet) {
  const movements = [...world.journals.values()].flat();
  for (const materialId of GOODS) {
    const allocations = linesOf(world).flatMap(({ line }) => (line.materialId === materialId ? line.allocations : []));
    for (const warehouseId of [...PRINCIPALS, ...SITES]) {
      const holding = holdingOf(world, warehouseId, materialId);
      const here = (record) => record.warehouseId === warehouseId && (record.materialId ?? materialId) === materialId;
      assert(holding.buckets.every((bucket) => bucket.onHand > 0n));
      assert(reserved(holding) >= 0n && reserved(holding) <= onHand(holding));
      assert.equal(
        add(movements.filter(here).map(({ quantity }) => quantity)),
        onHand(holding),
        "movements sum to on hand",
      );
      assert.equal(
        add(allocations.filter(here).map((one) => one.reserved + one.releasing)),
        holding.promised,
        "lines hold what is promised",
      );
      if (isQuiet)
        assert.equal(
          add(allocations.filter(here).map((one) => one.reserved)),
          reserved(holding),
          "lines hold what is reserved",
        );
      else
        assert(holding.promised <= onHand(holding) || world.supplies.get(materialId).due, "a shortfall is marked due");
    }
  }
}

function checkLines(world) {
  const shares = [...world.dispatches.values()].flatMap(({ moves }) =>
    moves.flatMap((move) => move.shares.map((share) => ({ ...share, materialId: move.materialId }))),
  );
  for (const { request, line } of linesOf(world)) {
    const stages = ["waiting", "reserved", "inTransit", "received", "cancelled"];
    assert(
      line.allocations.every(
        (allocation) => stages.every((stage) => allocation[stage] >= 0n) && allocation.returned <= allocation.received,
      ),
    );
    const accounted = add(stages.map((stage) => part(line, stage)));
    if (request.phase === "confirmed" || request.phase === "cancelled")
      assert.equal(accounted, line.requested, "the line's equation");
    else
      assert(
        accounted <= line.requested && part(line, "waiting") + part(line, "reserved") + part(line, "cancelled") === 0n,
      );
    const own = shares.filter((share) => share.requestId === request.id && share.materialId === line.materialId);
    assert.equal(
      add(own.map((share) => share.inTransit)),
      part(line, "inTransit"),
      "dispatches carry what is in transit",
    );
  }
}

function checkNothingFits(world) {
  const waiting = linesOf(world).filter(({ line }) => line.kind === "goods" && part(line, "waiting") > 0n);
  assert.deepEqual(
    waiting.map(({ line }) => [line.queued?.key, part(line, "waiting")]).sort(),
    [...world.queue].map(([key, entry]) => [key, entry.quantity]).sort(),
  );
  assert.equal(add([...world.supplies.values()].map((supply) => BigInt(supply.waitingLines))), BigInt(waiting.length));
  assert.equal(
    add([...world.supplies.values()].map((supply) => supply.waitingQuantity)),
    add(world.waiting.map(({ quantity }) => quantity)),
  );
  for (const { request, line } of waiting) {
    const free = add(
      world.warehouses.get(request.siteId).route.map((id) => available(holdingOf(world, id, line.materialId))),
    );
    assert(
      request.confirmation.reservation === "whole" ? free < part(line, "waiting") : free === 0n,
      "nothing waits that would fit",
    );
  }
}

function checkBudgets(world) {
  for (const [projectId, { committed, spent, quantities }] of world.usages) {
    const lines = linesOf(world).flatMap(({ request, line }) =>
      request.projectId === projectId && line.kind === "goods" ? line : [],
    );
    const moving = (line) => part(line, "waiting") + part(line, "reserved") + part(line, "inTransit");
    const kept = (line) => part(line, "received") - part(line, "returned");
    const bolts = add(lines.map((line) => (line.materialId === "bolt" ? moving(line) + kept(line) : 0n)));
    assert.deepEqual(
      [committed, spent, quantities.bolt],
      [2n * add(lines.map(moving)), 2n * add(lines.map(kept)), bolts],
      "usage follows the lines",
    );
  }
}

/** Only the north site buys, so its drafts must hold just what its route will otherwise lack. */
function checkPurchases(world) {
  world.gather();
  assert.equal(world.gather(), 0, "a second run orders nothing");
  const { route } = world.warehouses.get("north");
  for (const materialId of GOODS) {
    const stillOn = (isCounted) =>
      add(
        [...world.orders.values()]
          .filter(isCounted)
          .flatMap(({ lines }) =>
            lines.filter((line) => line.materialId === materialId).map((line) => line.quantity - line.received),
          ),
      );
    const waiting = add(
      world.waiting
        .filter((entry) => entry.siteId === "north" && entry.materialId === materialId)
        .map(({ quantity }) => quantity),
    );
    const coming = stillOn(
      ({ state, automatic, warehouseId }) =>
        !automatic && ["draft", "ordered"].includes(state) && route.includes(warehouseId),
    );
    const short = waiting - coming - add(route.map((id) => available(holdingOf(world, id, materialId))));
    assert.equal(
      stillOn(({ automatic }) => automatic),
      short > 0n ? short : 0n,
      "drafts hold the shortage",
    );
  }
}

test("stock, lines, the queue, purchases and budgets stay consistent through any sequence of operations", () => {
  const names = [...Object.keys(OPERATIONS), "add", "add", "request", "request", "dispatch", "dispatch", "receive"];
  const step = fc.record({
    name: fc.constantFrom(...names),
    numbers: fc.array(fc.nat(9_999), { minLength: 12, maxLength: 12 }),
    catchUp: fc.boolean(),
  });
  const accepted = new Set();
  const run = (steps) => {
    const world = new World();
    for (const { name, numbers, catchUp } of steps) {
      if (OPERATIONS[name](world, chooser(numbers))) accepted.add(name);
      checkStock(world, false);
      checkLines(world);
      checkBudgets(world);
      if (!catchUp) continue;
      world.settle();
      world.reprocess();
      checkStock(world, true);
      checkNothingFits(world);
      checkPurchases(world);
    }
  };
  fc.assert(fc.property(fc.noBias(fc.array(step, { maxLength: 120, size: "max" })), run), {
    seed: 20261220,
    numRuns: Number(process.env.PROPERTY_RUNS ?? 300),
  });
  expect([...accepted].sort()).toEqual(Object.keys(OPERATIONS).sort());
});
