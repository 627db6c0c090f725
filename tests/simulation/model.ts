// What must be true once all is quiet, worked out from the clients' own records and the public API alone.
// Quantities are all halves, which plain numbers hold exactly.
import assert from "node:assert/strict";
import { UNIT_COST } from "./clients.ts";

const add = (values) => values.reduce((total, value) => total + value, 0);
const done = (log, ...names) => log.filter((call) => call.isDone && names.includes(call.name));

async function observe({ org: { admin }, principals, sites, materials }) {
  const stock = new Map();
  for (const id of [...principals, ...sites]) {
    for (const held of await admin.all(`/warehouses/${id}/stock?materialId=${materials}`))
      stock.set(`${id}/${held.materialId}`, held);
  }
  const names = ["requests", "dispatches", "movements", "warehouses", "projects", "purchase-orders"];
  return {
    stock,
    ...Object.fromEntries(await Promise.all(names.map(async (name) => [name, await admin.all(`/${name}`)]))),
  };
}

/** The acknowledged dispatches that were not deleted, each with the acknowledged calls on it. */
function survivingDispatches(log) {
  const deleted = new Set(done(log, "deleteDispatch").map(({ id }) => id));
  return done(log, "dispatch")
    .filter(({ answer }) => !deleted.has(answer.id))
    .map((sent) => ({
      sent,
      later: done(log, "receive", "giveBack", "cancelDispatch").filter(({ id }) => id === sent.answer.id),
    }));
}

function checkExactlyOnce(log, seen) {
  const same = (found, calls, what) =>
    assert.deepEqual(found.sort(), calls.map(({ tag }) => tag).sort(), `${what} differ from those acknowledged`);
  const surviving = survivingDispatches(log);
  same(
    seen.requests.map(({ notes }) => notes),
    done(log, "request", "draft"),
    "The requests",
  );
  same(
    seen.dispatches.map(({ notes }) => notes),
    surviving.map(({ sent }) => sent),
    "The dispatches",
  );
  const handovers = seen.dispatches.flatMap(({ receipts, returns }) => [...receipts, ...returns]);
  same(
    handovers.map(({ reason }) => reason),
    done(
      surviving.flatMap(({ later }) => later),
      "receive",
      "giveBack",
    ),
    "The receipts and returns",
  );
  const entries = (types) => [
    ...new Map(
      seen.movements
        .filter(({ referenceType }) => types.includes(referenceType))
        .map((row) => [row.referenceId, row.reason]),
    ).values(),
  ];
  same(entries(["add", "issue"]), done(log, "add", "issue"), "The stock entries");
  // A count that finds no difference leaves no movement.
  const counted = entries(["count"]);
  same(
    counted,
    done(log, "count").filter(({ tag }) => counted.includes(tag)),
    "The counts",
  );

  for (const request of seen.requests) {
    const answers = done(log, "request", "draft", "confirm", "cancel", "redraft")
      .map(({ answer }) => answer)
      .filter(({ id }) => id === request.id);
    const last = answers.reduce((newest, answer) => (answer.version > newest.version ? answer : newest));
    const standing = ({ state, cancelReason, confirmedAt }) => [state === "draft", cancelReason, confirmedAt];
    assert.deepEqual(standing(request), standing(last), `${request.number} is not as it was last acknowledged`);
  }
}

function checkGuideNumbers(log) {
  const numbers = done(log, "dispatch")
    .map(({ answer }) => Number(answer.guideNumber.split("-")[2]))
    .sort((first, second) => first - second);
  assert.deepEqual(
    numbers,
    numbers.map((_, index) => index + 1),
    "Guide numbers have a gap or a repeat",
  );
}

function checkConservation(log, seen) {
  const expected = new Map();
  const move = (warehouseId, lines, sign) => {
    for (const { materialId, quantity } of lines)
      expected.set(
        `${warehouseId}/${materialId}`,
        (expected.get(`${warehouseId}/${materialId}`) ?? 0) + sign * quantity,
      );
  };
  for (const { name, body } of done(log, "add", "issue")) move(body.warehouseId, body.lines, name === "add" ? 1 : -1);
  for (const { body, answer } of done(log, "receiveOrder")) move(answer.warehouseId, body.lines, 1);
  // What a count or an adjustment amounts to depends on the order of events, which only the ledger knows.
  for (const row of seen.movements)
    if (["count", "adjustment"].includes(row.referenceType)) move(row.warehouseId, [row], 1);
  for (const { sent, later } of survivingDispatches(log)) {
    const { warehouseId, siteId } = sent.answer;
    move(warehouseId, sent.body.lines, -1);
    for (const { body } of done(later, "receive")) move(siteId, body.lines, 1);
    for (const { body } of done(later, "giveBack")) {
      move(siteId, body.lines, -1);
      move(warehouseId, body.lines, 1);
    }
    const [cancelled] = done(later, "cancelDispatch");
    if (cancelled) move(cancelled.body.restockAt === "site" ? siteId : warehouseId, sent.body.lines, 1);
  }
  for (const [place, { onHand }] of seen.stock) {
    assert.equal(onHand, expected.get(place) ?? 0, `Stock is not conserved at ${place}`);
    const ledger = seen.movements.filter((row) => `${row.warehouseId}/${row.materialId}` === place);
    assert.equal(add(ledger.map(({ quantity }) => quantity)), onHand, `Movements do not sum to the stock at ${place}`);
  }
}

function checkPromises(seen) {
  const lines = seen.requests.flatMap((request) => request.lines.map((line) => ({ request, ...line })));
  for (const [place, { reserved, onHand }] of seen.stock) {
    const held = lines.flatMap(({ materialId, allocations }) =>
      allocations.filter(({ warehouseId }) => `${warehouseId}/${materialId}` === place),
    );
    assert(
      reserved <= onHand && reserved === add(held.map((part) => part.reservedBaseQuantity)),
      `Units are promised twice or not at all at ${place}`,
    );
  }
  for (const { request, materialId, base } of lines) {
    const { requested, waiting, reserved, inTransit, received, cancelled } = base;
    if (request.state !== "draft")
      assert.equal(
        waiting + reserved + inTransit + received + cancelled,
        requested,
        `A line of ${request.number} does not add up`,
      );
    const shares = seen.dispatches.flatMap(({ moves }) =>
      moves
        .filter((one) => one.materialId === materialId)
        .flatMap(({ allocations }) => allocations.filter(({ requestId }) => requestId === request.id)),
    );
    assert.deepEqual(
      [add(shares.map((share) => share.inTransit)), add(shares.map((share) => share.received))],
      [inTransit, received],
      `${request.number} disagrees with its dispatches`,
    );
    const { route } = seen.warehouses.find(({ id }) => id === request.siteId);
    const free = add(route.map((id) => seen.stock.get(`${id}/${materialId}`).available));
    assert(
      waiting === 0 || (request.reservation === "whole" ? free < waiting : free === 0),
      `${request.number} waits for what would fit`,
    );
  }
  for (const { id, committed, spent } of seen.projects) {
    const own = lines.filter(({ request }) => request.projectId === id).map(({ base }) => base);
    const quantities = [
      add(own.map((base) => base.waiting + base.reserved + base.inTransit)),
      add(own.map((base) => base.received - base.returned)),
    ];
    assert.deepEqual(
      [committed, spent],
      quantities.map((quantity) => quantity * UNIT_COST),
      "A project's figures differ from its lines",
    );
  }
  const automatic = seen["purchase-orders"].filter((order) => order.automatic).map(({ warehouseId }) => warehouseId);
  assert.equal(new Set(automatic).size, automatic.length, "A shortage is drafted twice");
}

export async function checkTenant(tenant) {
  const seen = await observe(tenant);
  checkExactlyOnce(tenant.log, seen);
  checkGuideNumbers(tenant.log);
  checkConservation(tenant.log, seen);
  checkPromises(seen);
}
