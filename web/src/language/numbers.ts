export function decimalMark(locale: string): "." | "," {
  return (1.5).toLocaleString(locale).includes(",") ? "," : ".";
}

/**
 * Reads a number as it is typed where `mark` is the decimal mark, and gives it as the API takes it. The other sign
 * groups thousands only where it can; elsewhere it is a decimal mark too, since a phone's keypad may offer no other.
 */
export function readTyped(typed: string, mark: "." | ","): string | undefined {
  const text = typed.replace(/\s/g, "");
  const group = mark === "." ? "," : ".";
  const isGrouped = new RegExp(`^[1-9]\\d{0,2}([${group}]\\d{3})+([${mark}]\\d*)?$`).test(text);
  const [, whole, fraction] = /^(\d*)(?:[.,](\d*))?$/.exec(isGrouped ? text.replaceAll(group, "") : text) ?? [];
  return whole || fraction ? `${whole || "0"}${fraction ? `.${fraction}` : ""}` : undefined;
}

/** Quantities have six places at most, so rounding there takes away the error of binary arithmetic. */
export function difference(first: number, second: number): number {
  return Number((first - second).toFixed(6));
}
