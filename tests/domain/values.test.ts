import fc from "fast-check";
import { expect, test } from "vitest";
import { periodIn } from "../../domain/calendar.ts";
import { formatQuantity, MAX_QUANTITY, parseQuantity, toNumber } from "../../domain/quantity.ts";

test("every quantity survives being written as text or as a JSON number", () => {
  const survives = (quantity) =>
    parseQuantity(formatQuantity(quantity)) === quantity &&
    parseQuantity(JSON.stringify(toNumber(quantity))) === quantity;
  fc.assert(fc.property(fc.bigInt(-MAX_QUANTITY, MAX_QUANTITY), survives), { seed: 1, numRuns: 2_000 });
});

test.each([
  ["Asia/Kolkata", "2026-01-01", "2025-12-31T18:30:00.000Z", 24],
  ["Europe/Madrid", "2026-10-25", "2026-10-24T22:00:00.000Z", 25],
  ["America/Santiago", "2024-09-08", "2024-09-08T04:00:00.000Z", 23],
])("in %s, %s begins at %s and lasts %d hours", (zone, date, start, hours) => {
  const { first, last } = periodIn(zone, date, date);
  expect([new Date(first).toISOString(), (last + 1 - first) / 3_600_000]).toEqual([start, hours]);
});
