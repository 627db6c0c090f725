import { reachesSite, type User } from "../../domain/accounts/user.ts";
import type { Warehouse } from "../../domain/catalogue/warehouse.ts";
import { found, type Thing } from "../../domain/refusal.ts";

/** Another site's document is missing, exactly as one that does not exist. */
export function ownDocument<T extends { siteId: string }>(
  user: User,
  document: T | undefined,
  thing: Thing,
  id: string,
): T {
  return found(document && reachesSite(user, document.siteId) ? document : undefined, thing, id);
}

export function ownWarehouse(user: User, warehouse: Warehouse | undefined, id: string, path: string = ""): Warehouse {
  return found(reachesSite(user, id) ? warehouse : undefined, "warehouse", id, path);
}

export function requireOwnSite(user: User, siteId: string | undefined, path: string = "siteId"): void {
  if (siteId !== undefined && !reachesSite(user, siteId)) found(undefined, "site", siteId, path);
}

/** The sites that a list covers: undefined for all of them. A branch user's filter can only narrow their own. */
export function sitesInView(user: User, asked: string[] | undefined): string[] | undefined {
  if (user.role !== "branch") return asked;
  return user.siteId && (asked?.includes(user.siteId) ?? true) ? [user.siteId] : [];
}
