import { expect, test } from "vitest";
import { decimalMark, readTyped } from "../../web/src/language/numbers.ts";

test.each([
  ["en-US", "1,234.5", "1234.5"],
  ["en-US", "1.234", "1.234"],
  ["en-US", "13,75", "13.75"],
  ["en-US", ".5", "0.5"],
  ["es-ES", "1.234,5", "1234.5"],
  ["es-ES", "1.234", "1234"],
  ["es-ES", "13,75", "13.75"],
  ["es-ES", "1.5", "1.5"],
  ["es-ES", "0.250", "0.250"],
  ["es-PE", "1,234.5", "1234.5"],
  ["es-ES", "1,234.5", undefined],
  ["en-US", "1.2.3", undefined],
  ["en-US", "-1", undefined],
  ["en-US", ",", undefined],
])("in %s, %s reads as %s", (locale, typed, expected) => {
  expect(readTyped(typed, decimalMark(locale))).toBe(expected);
});
