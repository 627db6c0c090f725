import type { Books } from "../books.ts";
import type { Amount } from "../catalogue/material.ts";
import { least } from "../quantity.ts";
import { refuse } from "../refusal.ts";
import { type Cause, draw, onHand } from "../stock/holding.ts";
import { atPrincipal, atSite, credit, debit, readHolding, refill } from "../stock/ledger.ts";
import { type Dispatch, dispatchState, moveTotal, type Rest, refuseIfCancelled } from "./dispatch.ts";
import { askAgain, editServed, giveUp, linesOf, type MoveAmount, matchMoves } from "./shares.ts";

export interface ReceiptCommand {
  lines?: Amount[] | undefined;
  rest?: Rest | undefined;
  reason?: string | null | undefined;
}

export interface ReturnCommand {
  lines: Amount[];
  reason?: string | null | undefined;
}

function arrivals(books: Books, dispatch: Dispatch, lines: Amount[] | undefined): MoveAmount[] {
  if (!lines) return dispatch.moves.map((move) => ({ move, quantity: moveTotal(move, "inTransit") }));
  return matchMoves(books, dispatch, lines, ({ move, quantity }, material, path) => {
    const inTransit = moveTotal(move, "inTransit");
    if (quantity > inTransit) refuse("exceeds_in_transit", { material, quantity, inTransit }, path);
  });
}

function receiveMove(books: Books, dispatch: Dispatch, { move, quantity }: MoveAmount, cause: Cause): void {
  let left = quantity;
  for (const share of move.shares) {
    const arrived = least(left, share.inTransit);
    if (arrived === 0n) continue;
    left -= arrived;
    for (const account of [share, editServed(books, dispatch, move, share)?.allocation]) {
      if (!account) continue;
      account.inTransit -= arrived;
      account.received += arrived;
    }
    credit(books, atSite(dispatch.siteId, move.materialId), share.projectId, arrived, cause);
  }
}

function writeOffRest(books: Books, dispatch: Dispatch, rest: Rest): void {
  for (const move of dispatch.moves) {
    for (const share of move.shares.filter(({ inTransit }) => inTransit > 0n)) {
      share.writtenOff = share.inTransit;
      share.inTransit = 0n;
      const served = editServed(books, dispatch, move, share);
      if (!served) continue;
      served.allocation.inTransit -= share.writtenOff;
      (rest === "backorder" ? askAgain : giveUp)(served, share.writtenOff);
    }
  }
}

export function receiveDispatch(books: Books, id: string, command: ReceiptCommand): Dispatch {
  const dispatch = books.dispatches.edit(id);
  const rest = command.rest ?? "in_transit";
  const reason = command.reason ?? null;
  refuseIfCancelled(dispatch);
  if (dispatchState(dispatch) === "received") refuse("already_received", { number: dispatch.guideNumber });
  const arrived = arrivals(books, dispatch, command.lines).filter(({ quantity }) => quantity > 0n);
  if (arrived.length === 0 && rest === "in_transit") refuse("nothing_to_receive", {}, "lines");

  for (const amount of arrived)
    receiveMove(books, dispatch, amount, { referenceType: "receipt", referenceId: id, reason });
  if (rest !== "in_transit" && dispatchState(dispatch) === "in_transit") {
    if (!reason) refuse("reason_required", {}, "reason");
    writeOffRest(books, dispatch, rest);
  }
  dispatch.receipts.push({ ...books.stamp, lines: linesOf(arrived), rest, reason });
  return dispatch;
}

/** The oldest request was served first, so the newest gives back first. */
function returnMove(books: Books, dispatch: Dispatch, { move, quantity }: MoveAmount, cause: Cause): void {
  let left = quantity;
  for (const share of move.shares.toReversed()) {
    const returned = least(left, share.received - share.returned);
    if (returned === 0n) continue;
    left -= returned;
    share.returned += returned;
    const served = editServed(books, dispatch, move, share);
    if (served) served.allocation.returned += returned;
  }
  debit(books, atSite(dispatch.siteId, move.materialId), quantity, cause);
  const parts = draw(move, quantity, move.buckets.toReversed());
  refill(books, atPrincipal(dispatch.warehouseId, move.materialId), parts, cause);
}

export function returnGoods(books: Books, id: string, command: ReturnCommand): Dispatch {
  const dispatch = books.dispatches.edit(id);
  const reason = command.reason ?? null;
  refuseIfCancelled(dispatch);
  const amounts = matchMoves(books, dispatch, command.lines, ({ move, quantity }, material, path) => {
    const returnable = moveTotal(move, "received") - moveTotal(move, "returned");
    if (quantity > returnable) refuse("exceeds_received", { material, quantity, returnable }, path);
    const available = onHand(readHolding(books, atSite(dispatch.siteId, move.materialId)));
    if (quantity > available) refuse("insufficient_stock", { material, quantity, available }, path);
  });
  for (const amount of amounts)
    returnMove(books, dispatch, amount, { referenceType: "return", referenceId: id, reason });
  dispatch.returns.push({ ...books.stamp, lines: linesOf(amounts), reason });
  return dispatch;
}
