import assert from "node:assert/strict";
import { checkLimits, costOf, rebooked } from "../../domain/budgets/usage.ts";
import { requestIdsOf } from "../../domain/dispatches/dispatch.ts";
import { oneGuideOf, pickList } from "../../domain/dispatches/picking.ts";
import { receiveDispatch, returnGoods } from "../../domain/dispatches/receiving.ts";
import { sendDispatch } from "../../domain/dispatches/sending.ts";
import { beginDeletion, cancelDispatch, finishDeletion } from "../../domain/dispatches/undoing.ts";
import { replenishmentLines } from "../../domain/purchasing/minimums.ts";
import { blankOrder } from "../../domain/purchasing/order.ts";
import { cancelOrder, confirmOrder, editOrder, receiveOrder } from "../../domain/purchasing/ordering.ts";
import { ONE } from "../../domain/quantity.ts";
import { cancelLine, cancelRequest, completeService, redraftRequest } from "../../domain/requests/closing.ts";
import { confirmRequest, submitRequest } from "../../domain/requests/confirming.ts";
import { createDraft, deleteDraft, editRequest } from "../../domain/requests/drafting.ts";
import { reroute } from "../../domain/reserving/reprocessing.ts";
import { enterStock } from "../../domain/stock/entry.ts";
import { GOODS, PRINCIPALS, PROJECTS, SITES } from "./world.ts";

/** Turns a step's random numbers into choices. */
export function chooser(numbers) {
  let used = 0;
  const pick = (options) => options[numbers[used++ % numbers.length] % options.length];
  const quantity = () => (BigInt(pick([1, 2, 3, 4, 6, 10, 15])) * ONE) / 2n;
  const lines = (ids) =>
    pick([ids, ids, [pick(ids)]]).map((materialId) => ({
      materialId,
      quantity: quantity(),
      unit: pick([undefined, undefined, materialId === "crane" ? undefined : "pair"]),
    }));
  return { pick, quantity, lines, room: () => pick([Infinity, Infinity, 1, 0]) };
}

const entry =
  (kind, warehouses) =>
  (world, { pick, lines }) =>
    world.decide((books) =>
      enterStock(books, {
        kind,
        warehouseId: pick(warehouses),
        projectId: pick([null, ...PROJECTS]),
        lines: lines(GOODS),
      }),
    );

const draft = (books, { pick, lines }) =>
  createDraft(
    books,
    {
      siteId: pick(SITES),
      projectId: pick(PROJECTS),
      priority: pick(["normal", "urgent"]),
      reservation: pick(["whole", "partial"]),
      lines: lines(pick([GOODS, GOODS, [...GOODS, "crane"]])),
    },
    1,
  );

const onRequest = (decision) => (world, choose) => {
  const id = choose.pick([...world.requests.keys()]);
  world.settle([id]);
  return id !== undefined && world.decide((books) => decision(books, id, choose), choose.room());
};

const onDispatch =
  (decision, deleting = false) =>
  (world, choose) => {
    const dispatch = choose.pick([...world.dispatches.values()].filter((one) => one.deleting === deleting));
    if (!dispatch) return false;
    world.settle(requestIdsOf(dispatch));
    const someLines = () => [
      { materialId: choose.pick(dispatch.moves).materialId, quantity: choose.pick([ONE / 2n, ONE]) },
    ];
    return world.decide((books) => decision(books, dispatch.id, choose, someLines), choose.room());
  };

const onOrder = (decision) => (world, choose) => {
  const order = choose.pick([...world.orders.values()]);
  return order !== undefined && world.decide((books) => world.orders.set(order.id, decision(books, order, choose)));
};

/** Each gives whether it was accepted. */
export const OPERATIONS = {
  add: entry("add", PRINCIPALS),
  addAtSite: entry("add", SITES),
  issue: entry("issue", [...PRINCIPALS, ...SITES]),
  count: entry("count", [...PRINCIPALS, ...SITES]),
  draft: (world, choose) => world.decide((books) => draft(books, choose)),
  request: (world, choose) => world.decide((books) => confirmRequest(books, draft(books, choose).id), choose.room()),
  edit: onRequest((books, id, { lines }) => editRequest(books, id, { lines: lines(GOODS) })),
  deleteDraft: onRequest(deleteDraft),
  submit: onRequest(submitRequest),
  confirm: onRequest((books, id) => confirmRequest(books, id)),
  cancel: onRequest((books, id) => cancelRequest(books, id, null)),
  redraft: onRequest(redraftRequest),
  cancelLine: onRequest((books, id, { pick }) => cancelLine(books, id, pick(GOODS))),
  complete: onRequest((books, id) => completeService(books, id, "crane")),
  dispatch(world, { pick }) {
    world.revoke();
    world.settle();
    const transfer = pick(pickList([...world.requests.values()]));
    if (!transfer) return false;
    const lines = oneGuideOf(transfer).map((line) => ({ ...line, quantity: pick([line.quantity, ONE / 2n]) }));
    return world.decide((books) => sendDispatch(books, { warehouseId: transfer.warehouseId, lines }, 1));
  },
  receive: onDispatch((books, id, { pick }, someLines) =>
    receiveDispatch(books, id, {
      lines: pick([undefined, someLines(), []]),
      rest: pick(["in_transit", "backorder", "cancel"]),
      reason: "Short",
    }),
  ),
  giveBack: onDispatch((books, id, _, someLines) => returnGoods(books, id, { lines: someLines() })),
  cancelDispatch: onDispatch((books, id, { pick }) =>
    cancelDispatch(books, id, { restockAt: pick(["site", "source"]) }),
  ),
  beginDeletion: onDispatch(beginDeletion),
  finishDeletion: onDispatch(finishDeletion, true),
  requestWithinLimits: (world, choose) =>
    world.decide((books) => {
      const request = confirmRequest(books, draft(books, choose).id);
      const before = world.usages.get(request.projectId);
      const after = rebooked(before, undefined, costOf(request, request.projectId));
      checkLimits(world.projects.get(request.projectId), before, after, String);
      assert(
        request.projectId !== "p1" ||
          after.committed + after.spent <= 40n * ONE ||
          after.committed === before.committed,
        "a budget holds",
      );
    }),
  orderByHand: (world, { pick, lines }) =>
    world.decide((books) => {
      const blank = blankOrder(books.stamp, 1, { supplier: "Acme", warehouseId: pick(PRINCIPALS), automatic: false });
      world.orders.set(blank.id, editOrder(books, blank, { lines: lines(GOODS) }));
    }),
  editOrder: onOrder((books, order, { lines }) => editOrder(books, order, { lines: lines(GOODS) })),
  confirmOrder: onOrder((_, order) => confirmOrder(order, null)),
  cancelOrder: onOrder((_, order) => cancelOrder(order)),
  receiveOrder: onOrder((books, order, { pick, quantity }) =>
    receiveOrder(books, order, [{ materialId: pick(GOODS), quantity: quantity() }]),
  ),
  replenish(world, { pick, quantity }) {
    const [siteId, materialId, minimum] = [pick(SITES), pick(GOODS), quantity()];
    world.levels.set(`${siteId}/${materialId}`, {
      siteId,
      materialId,
      minimum,
      maximum: minimum + quantity(),
      orderUnit: pick([null, "pair"]),
    });
    const ofSite = (records) => [...records.values()].filter((record) => record.siteId === siteId);
    const lacking = () => replenishmentLines(world.facts, ofSite(world.levels), ofSite(world.requests));
    const lines = lacking();
    const isDrafted =
      lines.length > 0 && world.decide((books) => createDraft(books, { siteId, projectId: "p2", lines }, 1));
    assert.deepEqual(lacking(), [], "a second run drafts nothing");
    return isDrafted;
  },
  changeRoute(world, { pick }) {
    world.warehouses.get(pick(SITES)).route = pick([["A"], ["B"], ["A", "B"], ["B", "A"]]);
    return [...world.queue.values()].every((waiting) => world.decide((books) => reroute(books, waiting), 0));
  },
  changeSettings(world, { pick }) {
    Object.assign(world.organization.settings, {
      useSiteStockFirst: pick([true, false]),
      approval: pick(["none", "required"]),
    });
    return true;
  },
};
