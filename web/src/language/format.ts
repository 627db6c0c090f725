import { locale } from "./language.ts";

let timeZone: string | undefined;

/** Times are shown in the organization's zone, so that they agree with its date filters. */
export function showTimesIn(zone: string | undefined): void {
  timeZone = zone;
}

const numberFormats = new Map<string, Intl.NumberFormat>();

export function formatNumber(value: number, most: number = 6, least: number = 0): string {
  const key = `${locale()} ${most} ${least}`;
  const format =
    numberFormats.get(key) ??
    new Intl.NumberFormat(locale(), { maximumFractionDigits: most, minimumFractionDigits: least });
  numberFormats.set(key, format);
  return format.format(value);
}

export function formatMoney(value: number, most: number = 2): string {
  return formatNumber(value, most, 2);
}

export function formatTime(time: string): string {
  return new Date(time)
    .toLocaleString(locale(), { dateStyle: "medium", timeStyle: "short", timeZone })
    .replaceAll(" ", "\u00a0");
}

export function formatDate(date: string): string {
  return new Date(date).toLocaleDateString(locale(), { dateStyle: "medium", timeZone: "UTC" });
}

export function fold(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

export function formatAmount(quantity: number, material: { unit: string } | undefined): string {
  return `${formatNumber(quantity)} ${material?.unit ?? ""}`;
}
