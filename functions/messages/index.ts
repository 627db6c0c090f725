import type { Language } from "../../domain/accounts/user.ts";
import { formatQuantity } from "../../domain/quantity.ts";
import type { Reason } from "../../domain/reasons.ts";
import type { Fault } from "../../domain/refusal.ts";
import { ACCOUNT_MESSAGES } from "./accounts.ts";
import { GENERAL_MESSAGES } from "./general.ts";
import type { Message } from "./message.ts";
import { QUANTITY_MESSAGES, STOCK_MESSAGES } from "./stock.ts";
import { WORDS } from "./words.ts";
import { DISPATCH_MESSAGES, REQUEST_MESSAGES } from "./workflow.ts";

export const MESSAGES: Record<Reason, Message> = {
  ...GENERAL_MESSAGES,
  ...QUANTITY_MESSAGES,
  ...STOCK_MESSAGES,
  ...REQUEST_MESSAGES,
  ...DISPATCH_MESSAGES,
  ...ACCOUNT_MESSAGES,
};

export function describeFault({ reason, figures }: Fault, language: Language): string {
  return MESSAGES[reason][language].replace(/\{(\w+)\}/g, (_, name: string) => {
    const figure = figures[name];
    if (typeof figure === "bigint") return formatQuantity(figure).replace(".", language === "es" ? "," : ".");
    return WORDS[name]?.[String(figure)]?.[language] ?? String(figure);
  });
}
