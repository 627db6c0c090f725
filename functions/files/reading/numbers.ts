import { refuse } from "../../../domain/refusal.ts";

export type DecimalMark = "." | ",";

const MARKS: DecimalMark[] = [".", ","];

function patternFor(mark: DecimalMark): RegExp {
  const group = `[${mark === "." ? "," : "."} '’]`;
  return new RegExp(`^([+-]?)(\\d*|[1-9]\\d{0,2}(?:${group}\\d{3})+)(?:[${mark}](\\d*))?$`);
}

const PATTERNS = { ".": patternFor("."), ",": patternFor(",") };

/** The number as plain decimal text, if it can be read with this decimal mark. */
function readWith(mark: DecimalMark, text: string): string | undefined {
  const bare = text
    .replace(/\s/g, " ")
    .replace(/^(?:\p{Sc}|S\/\.?) ?| ?\p{Sc}$/gu, "")
    .replace("−", "-");
  const [, sign, whole, fraction] = PATTERNS[mark].exec(bare) ?? [];
  if (!whole && !fraction) return undefined;
  return `${sign === "-" ? "-" : ""}${whole?.replace(/\D/g, "") || "0"}${fraction ? `.${fraction}` : ""}`;
}

/** The mark that a file's own numbers show it to use. Undefined if none shows it, or if they disagree. */
export function markShownBy(texts: string[]): DecimalMark | undefined {
  const shown = MARKS.filter((mark) =>
    texts.some((text) => readWith(mark, text) && !readWith(mark === "." ? "," : ".", text)),
  );
  return shown.length === 1 ? shown[0] : undefined;
}

export function readsTwoWays(text: string): boolean {
  return new Set(MARKS.flatMap((mark) => readWith(mark, text) ?? [])).size > 1;
}

export function readNumber(text: string, mark: DecimalMark | undefined, path: string): string {
  if (!mark && readsTwoWays(text)) refuse("ambiguous_number", { text }, path);
  const number = mark ? readWith(mark, text) : (readWith(".", text) ?? readWith(",", text));
  return number ?? refuse("not_a_number", { text: text.slice(0, 60) }, path);
}

/** Splits `box=12; pallet=480`. Undefined if the text is not of that form. */
export function splitUnits(text: string): { name: string; factor: string }[] | undefined {
  const parts = text.length <= 2_000 ? [...text.matchAll(/(.+?)=([\d.,\s]+)(?:;|$)/gy)] : [];
  const isWhole = parts.map(([part]) => part).join("") === text;
  return isWhole
    ? parts.map(([, name = "", factor = ""]) => ({ name: name.trim(), factor: factor.trim() }))
    : undefined;
}
