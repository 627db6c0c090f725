import type { Books } from "../books.ts";
import { least, type Quantity, sum } from "../quantity.ts";
import { refuse } from "../refusal.ts";
import { allocationAt, dropEmptyAllocations } from "../requests/request.ts";
import { hold, takeWaiting } from "../reserving/settling.ts";
import { available, type Cause, draw, journalId } from "../stock/holding.ts";
import { atPrincipal, atSite, credit, editHolding, readHolding, record, refill, restore } from "../stock/ledger.ts";
import type { Dispatch, Move, RestockAt, Share } from "./dispatch.ts";
import { askAgain, editServed, isWanted, type Served } from "./shares.ts";

export interface CancelCommand {
  restockAt: RestockAt;
  reason?: string | null | undefined;
}

function untally(books: Books, { createdAt, moves }: Dispatch): void {
  books.tallies.push({ at: createdAt, requested: 0, dispatched: -moves.flatMap((move) => move.shares).length });
}

function cancelMove(books: Books, dispatch: Dispatch, move: Move, restockAt: RestockAt, cause: Cause): void {
  const source = atPrincipal(dispatch.warehouseId, move.materialId);
  if (restockAt === "source") refill(books, source, move.buckets.splice(0), cause);
  for (const share of move.shares) {
    share.inTransit = 0n;
    if (restockAt === "site") {
      credit(books, atSite(dispatch.siteId, move.materialId), share.projectId, share.quantity, cause);
    }
    const served = editServed(books, dispatch, move, share);
    if (!served) continue;
    served.allocation.inTransit -= share.quantity;
    askAgain(served, share.quantity);
    if (restockAt === "source" && isWanted(served)) {
      // Held until the line is back in the queue, so that no line behind it gets the goods in the meantime.
      served.allocation.releasing += share.quantity;
      editHolding(books, source).promised += share.quantity;
    }
  }
}

export function cancelDispatch(books: Books, id: string, { restockAt, reason = null }: CancelCommand): Dispatch {
  const current = books.dispatches.read(id);
  if (current.cancellation?.restockAt === restockAt) return current;
  if (current.cancellation) refuse("dispatch_state", { number: current.guideNumber, state: "cancelled" });
  if (current.receipts.length > 0) refuse("already_received", { number: current.guideNumber });
  const dispatch = books.dispatches.edit(id);
  const cause: Cause = { referenceType: "dispatch_cancel", referenceId: id, reason };
  for (const move of dispatch.moves) cancelMove(books, dispatch, move, restockAt, cause);
  untally(books, dispatch);
  dispatch.cancellation = { ...books.stamp, restockAt, reason };
  return dispatch;
}

function voidJournals(books: Books, dispatch: Dispatch, warehouseId: string): void {
  const changes = [
    dispatch,
    ...dispatch.receipts,
    ...dispatch.returns,
    ...(dispatch.cancellation ? [dispatch.cancellation] : []),
  ];
  books.voidedJournalIds.push(...changes.map((change) => journalId(change.id, warehouseId)));
}

function takeBackFromSite(books: Books, dispatch: Dispatch, move: Move, share: Share): void {
  const owed = dispatch.cancellation?.restockAt === "site" ? share.quantity : share.received - share.returned;
  if (owed === 0n) return;
  const place = atSite(dispatch.siteId, move.materialId);
  const holding = editHolding(books, place);
  const ownFirst = holding.buckets.toSorted(
    (first, second) => Number(second.projectId === share.projectId) - Number(first.projectId === share.projectId),
  );
  const gap = owed - sum(draw(holding, owed, ownFirst), (part) => part.onHand);
  const cause: Cause = { referenceType: "adjustment", referenceId: dispatch.id, reason: dispatch.guideNumber };
  if (gap > 0n) record(books, place, share.projectId, gap, cause);
}

/** The first half of a deletion: the site gives back what it got. Both halves would not fit one transaction. */
export function beginDeletion(books: Books, id: string): Dispatch {
  const dispatch = books.dispatches.edit(id);
  for (const move of dispatch.moves) for (const share of move.shares) takeBackFromSite(books, dispatch, move, share);
  voidJournals(books, dispatch, dispatch.siteId);
  dispatch.deleting = true;
  return dispatch;
}

/** Takes a share off its line, and gives the quantity that the line lacks as a result. */
function unship(dispatch: Dispatch, share: Share, { request, line, allocation }: Served): Quantity {
  allocation.inTransit -= share.inTransit;
  allocation.received -= share.received;
  allocation.returned -= share.returned;
  allocation.dispatchIds = allocation.dispatchIds.filter((id) => id !== dispatch.id);
  // What was given up is wanted again, unless a later confirmation has already asked for it.
  const writeOff = dispatch.receipts.at(-1);
  const stands = writeOff?.rest === "cancel" && !line.closed && (request.confirmation?.id ?? "") < writeOff.id;
  const givenUp = stands ? least(share.writtenOff, allocation.cancelled) : 0n;
  allocation.cancelled -= givenUp;
  return share.inTransit + share.received + givenUp;
}

function restoreMove(books: Books, dispatch: Dispatch, move: Move): void {
  const { warehouseId: principalId } = dispatch;
  const place = atPrincipal(principalId, move.materialId);
  restore(books, place, move.buckets);
  for (const share of move.shares) {
    const served = editServed(books, dispatch, move, share);
    if (!served) continue;
    askAgain(served, unship(dispatch, share, served));
    if (isWanted(served)) {
      const back = dispatch.cancellation?.restockAt === "source" ? 0n : share.quantity - share.returned;
      const waiting = takeWaiting(served.line);
      const quantity = least(waiting, back, available(readHolding(books, place)));
      if (quantity > 0n) hold(books, served.line, { principalId, quantity });
      allocationAt(served.line, principalId).waiting = waiting - quantity;
      served.line.unsettled = waiting > quantity || served.line.queued !== null;
    }
    dropEmptyAllocations(served.line);
  }
}

/** The second half: the principal has the goods again, reserved for each line that still wants them. */
export function finishDeletion(books: Books, id: string): void {
  const dispatch = books.dispatches.read(id);
  for (const move of dispatch.moves) restoreMove(books, dispatch, move);
  voidJournals(books, dispatch, dispatch.warehouseId);
  if (!dispatch.cancellation) untally(books, dispatch);
  books.dispatches.remove(id);
}
