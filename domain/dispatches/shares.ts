import type { Books } from "../books.ts";
import { type Amount, exactBase, onlyOnce } from "../catalogue/material.ts";
import type { Quantity } from "../quantity.ts";
import { checkLines, found } from "../refusal.ts";
import { type Allocation, allocationAt, findLine, type Line, type StockRequest } from "../requests/request.ts";
import { isEditable } from "../requests/status.ts";
import type { Dispatch, Move, Share } from "./dispatch.ts";

export interface Served {
  request: StockRequest;
  line: Line;
  allocation: Allocation;
}

export interface MoveAmount {
  move: Move;
  quantity: Quantity;
}

/** The line that a share serves. It can be gone only once the share holds nothing of it. */
export function editServed(books: Books, dispatch: Dispatch, move: Move, share: Share): Served | undefined {
  const request = books.requests.find(share.requestId) && books.requests.edit(share.requestId);
  const line = request && findLine(request, move.materialId);
  return request && line && { request, line, allocation: allocationAt(line, dispatch.warehouseId) };
}

export function isWanted({ request, line }: Served): boolean {
  return request.phase === "confirmed" && !line.closed;
}

/** Accounts for a quantity that no longer counts as dispatched. A draft has no account to keep. */
export function giveUp({ request, allocation }: Served, quantity: Quantity): void {
  if (!isEditable(request)) allocation.cancelled += quantity;
}

/** The line waits for the quantity again, in its old place, if it is still wanted. */
export function askAgain(served: Served, quantity: Quantity): void {
  if (isWanted(served)) {
    served.allocation.waiting += quantity;
    served.line.unsettled = true;
  } else {
    giveUp(served, quantity);
  }
}

/** Matches the caller's lines to the dispatch's moves, in base units, and checks each with `check`. */
export function matchMoves(
  books: Books,
  dispatch: Dispatch,
  amounts: Amount[],
  check: (amount: MoveAmount, material: string, path: string) => void,
): MoveAmount[] {
  const checkOnce = onlyOnce();
  return checkLines(amounts, (amount, path) => {
    const material = books.material(amount.materialId, path);
    checkOnce(material, path);
    const candidate = dispatch.moves.find((move) => move.materialId === material.id);
    const move = found(candidate, "line", material.code, `${path}.materialId`);
    const request = move.shares[0] && books.requests.find(move.shares[0].requestId);
    const matched = {
      move,
      quantity: exactBase(material, amount, path, request && findLine(request, material.id)?.unit),
    };
    check(matched, material.code, `${path}.quantity`);
    return matched;
  });
}

export function linesOf(amounts: MoveAmount[]): { materialId: string; quantity: Quantity }[] {
  return amounts.map(({ move, quantity }) => ({ materialId: move.materialId, quantity }));
}
