import * as z from "zod";
import { materialFilters } from "../catalogue/routes.ts";
import { dispatchFilters } from "../dispatches/routes.ts";
import { flag, id, remark } from "../http/fields.ts";
import { faultView } from "../http/problem-view.ts";
import { ADMIN, MEMBERS, type Routes } from "../http/route.ts";
import { requestFilters } from "../requests/routes.ts";
import { movementFilters, stockFilters } from "../stock/routes.ts";

export const MEDIA_TYPES = {
  csv: "text/csv",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  pdf: "application/pdf",
} as const;

const IMPORT_KINDS = ["materials", "stock", "request", "levels"] as const;

const decimal = z
  .enum(["comma", "point", "dot", ",", "."])
  .transform((given) => (given === "comma" || given === "," ? ("," as const) : ("." as const)))
  .optional();
const importFields = { dryRun: flag, decimal };
const formatFields = { format: z.enum(["csv", "xlsx"]).optional(), decimal };
const exportFields = { ...formatFields, redirect: flag };

const answer = z
  .object({
    id: z.string().nullable(),
    state: z.enum(["checked", "running", "done", "failed"]),
    rows: z.int(),
    rowsApplied: z.int(),
    created: z.int(),
    updated: z.int(),
    warnings: z.array(faultView),
    failures: z.array(faultView),
    requestId: z.string().optional(),
    requestIds: z.array(z.string()).optional(),
    preview: z
      .array(
        z.object({
          row: z.int(),
          code: z.string(),
          name: z.string(),
          unit: z.string(),
          quantity: z.number().nullable(),
          maximum: z.number().optional(),
        }),
      )
      .optional(),
  })
  .meta({ id: "Import" });

export type ImportView = z.output<typeof answer>;

const sheet = [MEDIA_TYPES.csv, MEDIA_TYPES.xlsx] as const;
const pdf = [MEDIA_TYPES.pdf] as const;

export const fileRoutes = {
  importMaterials: {
    method: "POST",
    path: "/imports/materials",
    summary: "Create or update materials by code from a spreadsheet",
    roles: ADMIN,
    query: z.strictObject(importFields),
    upload: true,
    answer,
  },
  importStock: {
    method: "POST",
    path: "/imports/stock",
    summary: "Add or count stock from a spreadsheet",
    roles: ADMIN,
    query: z.strictObject({
      ...importFields,
      warehouseId: id,
      kind: z.enum(["add", "count"]),
      projectId: id.optional(),
      reason: remark(500),
    }),
    upload: true,
    answer,
  },
  importRequest: {
    method: "POST",
    path: "/imports/request",
    summary: "Draft a request from a spreadsheet",
    roles: MEMBERS,
    query: z.strictObject({ ...importFields, siteId: id, projectId: id }),
    upload: true,
    answer,
  },
  importLevels: {
    method: "POST",
    path: "/imports/levels",
    summary: "Set a site's minimums and maximums from a spreadsheet",
    roles: ADMIN,
    query: z.strictObject({ ...importFields, siteId: id }),
    upload: true,
    answer,
  },
  getImport: {
    method: "GET",
    path: "/imports/{id}",
    summary: "Follow an import that answered 202",
    roles: MEMBERS,
    answer,
  },
  getImportTemplate: {
    method: "GET",
    path: "/import-template",
    summary: "A spreadsheet with an import's headings",
    roles: MEMBERS,
    query: z.strictObject({ ...formatFields, kind: z.enum(IMPORT_KINDS) }),
    download: sheet,
  },
  exportMaterials: {
    method: "GET",
    path: "/exports/materials",
    summary: "Export materials",
    roles: MEMBERS,
    query: z.strictObject({ ...exportFields, ...materialFilters }),
    download: sheet,
  },
  exportStock: {
    method: "GET",
    path: "/exports/stock",
    summary: "Export the stock of one warehouse, or of all",
    roles: MEMBERS,
    query: z.strictObject({ ...exportFields, ...stockFilters, warehouseId: id.optional() }),
    download: sheet,
  },
  exportRequests: {
    method: "GET",
    path: "/exports/requests",
    summary: "Export requests, a row for each line",
    roles: MEMBERS,
    query: z.strictObject({ ...exportFields, ...requestFilters }),
    download: sheet,
  },
  exportDispatches: {
    method: "GET",
    path: "/exports/dispatches",
    summary: "Export dispatches, a row for each request line",
    roles: MEMBERS,
    query: z.strictObject({ ...exportFields, ...dispatchFilters }),
    download: sheet,
  },
  exportMovements: {
    method: "GET",
    path: "/exports/movements",
    summary: "Export movements",
    roles: MEMBERS,
    query: z.strictObject({ ...exportFields, ...movementFilters }),
    download: sheet,
  },
  printGuide: {
    method: "GET",
    path: "/dispatches/{id}/guide",
    summary: "Print a dispatch's guide",
    roles: MEMBERS,
    download: pdf,
  },
  printPickList: {
    method: "GET",
    path: "/requests/{id}/pick-list",
    summary: "Print what to pick for a request, by category",
    roles: MEMBERS,
    download: pdf,
  },
  printOrder: {
    method: "GET",
    path: "/purchase-orders/{id}/print",
    summary: "Print a purchase order",
    roles: ADMIN,
    download: pdf,
  },
  getOpenApi: {
    method: "GET",
    path: "/openapi.json",
    summary: "This description",
    roles: "public",
    answer: z.record(z.string(), z.unknown()),
  },
} as const satisfies Routes;
