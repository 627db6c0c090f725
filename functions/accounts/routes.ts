import * as z from "zod";
import { RESERVATION_MODES } from "../../domain/accounts/organization.ts";
import { isTimeZone } from "../../domain/calendar.ts";
import { because, label, pageFields, pageOf, version } from "../http/fields.ts";
import { ADMIN, MEMBERS, type Routes, SIGNED_IN, SUPERADMIN } from "../http/route.ts";
import { organizationFields, sessionView, settingsView, userView } from "./views.ts";

const password = z
  .string()
  .refine((text) => [...text].length >= 10, because("password_too_short"))
  .refine((text) => new TextEncoder().encode(text).length <= 72, because("password_too_long"));
const person = { name: label(200), email: z.string().trim().max(200).pipe(z.email()), password };
const slug = z.string().regex(/^[a-z0-9](?:[a-z0-9-]{0,58}[a-z0-9])?$/);

export const accountRoutes = {
  signIn: {
    method: "POST",
    path: "/sessions",
    summary: "Sign in",
    roles: "public",
    body: z.strictObject({ login: label(200), password: z.string().min(1).max(1_000) }),
    answer: z.object({ token: z.string(), user: userView }),
    status: 201,
  },
  getSession: { method: "GET", path: "/session", summary: "Who I am", roles: SIGNED_IN, answer: sessionView },
  signOut: { method: "DELETE", path: "/session", summary: "Sign out", roles: SIGNED_IN },
  createOrganization: {
    method: "POST",
    path: "/organizations",
    summary: "Create an organization with its first admin",
    roles: SUPERADMIN,
    body: z.strictObject({ name: label(200), slug, admin: z.strictObject(person) }),
    answer: z.object({ ...organizationFields, admin: userView }),
    status: 201,
  },
  listOrganizations: {
    method: "GET",
    path: "/organizations",
    summary: "List organizations",
    roles: SUPERADMIN,
    query: z.strictObject(pageFields),
    answer: pageOf(z.object(organizationFields)),
  },
  getSettings: {
    method: "GET",
    path: "/settings",
    summary: "Read the organization's settings",
    roles: MEMBERS,
    answer: settingsView,
  },
  updateSettings: {
    method: "PATCH",
    path: "/settings",
    summary: "Change the organization's settings",
    roles: ADMIN,
    body: z
      .strictObject({
        approval: z.enum(["required", "none"]),
        reservation: z.enum(RESERVATION_MODES),
        useSiteStockFirst: z.boolean(),
        timeZone: label(60).refine(isTimeZone, because("unknown_time_zone")),
        version,
      })
      .partial(),
    answer: settingsView,
  },
} as const satisfies Routes;
