import * as z from "zod";
import { RESERVATION_MODES } from "../../domain/accounts/organization.ts";
import { ACCOUNT_STATES, LANGUAGES, ROLES, type User } from "../../domain/accounts/user.ts";

export const userView = z
  .object({
    id: z.string(),
    version: z.int(),
    organizationId: z.string().nullable(),
    name: z.string(),
    email: z.string().nullable(),
    username: z.string().nullable(),
    role: z.enum(ROLES),
    siteId: z.string().nullable(),
    state: z.enum(ACCOUNT_STATES),
    language: z.enum(LANGUAGES),
    mustChangePassword: z.boolean(),
    createdAt: z.string(),
  })
  .meta({ id: "User" });

export const settingsView = z
  .object({
    version: z.int(),
    approval: z.enum(["required", "none"]),
    reservation: z.enum(RESERVATION_MODES),
    useSiteStockFirst: z.boolean(),
    timeZone: z.string(),
  })
  .meta({ id: "Settings" });

export const organizationFields = {
  id: z.string(),
  version: z.int(),
  name: z.string(),
  slug: z.string(),
  state: z.enum(["active", "suspended"]),
  createdAt: z.string(),
};

export const sessionView = z
  .object({
    user: userView,
    impersonator: userView.nullable(),
    organization: z.object({ ...organizationFields, timeZone: z.string() }).nullable(),
  })
  .meta({ id: "Session" });

export type UserView = z.output<typeof userView>;
export type SessionView = z.output<typeof sessionView>;

/** Parsing drops every field that the view does not name, so a hash cannot slip out. */
export function presentUser(user: User): UserView {
  return userView.parse(user);
}
