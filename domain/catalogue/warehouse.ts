import type { Organization } from "../accounts/organization.ts";
import { Faults, found, refuse } from "../refusal.ts";
import type { CatalogueRecord } from "./record.ts";

export interface Warehouse extends CatalogueRecord {
  kind: "principal" | "site";
  city: string | null;
  /** A site's own choice of principals. Without one it draws on the oldest. */
  route: string[] | null;
}

/** The active principals that serve a site, in order. */
export function routeOf(organization: Organization, site: Warehouse): string[] {
  if (site.kind === "principal") return [];
  return site.route?.filter((id) => organization.principalIds.includes(id)) ?? organization.principalIds.slice(0, 1);
}

export function ofKind(warehouse: Warehouse | undefined, kind: Warehouse["kind"], id: string, path: string): Warehouse {
  const present = found(warehouse, kind, id, path);
  if (present.kind !== kind) refuse("wrong_warehouse_kind", { code: present.code, kind }, path);
  return present;
}

export function checkRoute(warehouse: Warehouse, find: (id: string) => Warehouse | undefined): void {
  if (!warehouse.route) return;
  if (warehouse.kind !== "site") refuse("only_for_sites", {}, "route");
  const faults = new Faults();
  warehouse.route.forEach((id, index, route) => {
    faults.check(() => {
      const principal = ofKind(find(id), "principal", id, `route.${index}`);
      if (route.indexOf(id) < index) refuse("duplicate_principal", { code: principal.code }, `route.${index}`);
    });
  });
  faults.refuseIfAny();
}

/** The organization as it stands once a principal has been created, activated or deactivated. */
export function withPrincipal(organization: Organization, principal: Warehouse): Organization {
  const others = organization.principalIds.filter((id) => id !== principal.id);
  return { ...organization, principalIds: principal.active ? [...others, principal.id].sort() : others };
}
