import { reachesSite } from "../../../domain/accounts/user.ts";
import { dateIn } from "../../../domain/calendar.ts";
import type { Material } from "../../../domain/catalogue/material.ts";
import { dispatchState } from "../../../domain/dispatches/dispatch.ts";
import { ONE } from "../../../domain/quantity.ts";
import { refuse } from "../../../domain/refusal.ts";
import { total } from "../../../domain/requests/request.ts";
import { requestState } from "../../../domain/requests/status.ts";
import { available, onHand, reserved } from "../../../domain/stock/holding.ts";
import { materialListing } from "../../catalogue/materials.ts";
import { dispatchListing } from "../../dispatches/reading.ts";
import type { Handlers, MemberCall } from "../../http/call.ts";
import type { Listing } from "../../http/paging.ts";
import { requestListing } from "../../requests/reading.ts";
import { holdingListing, type MaterialHolding, visibleWarehouse } from "../../stock/holdings.ts";
import { movementListing } from "../../stock/movements.ts";
import { CHOICES, type Field, headingOf } from "../columns.ts";
import { MATERIAL_LAYOUT } from "../importing/plan-materials.ts";
import { type Catalogue, clockIn, readCatalogue, translator } from "../names.ts";
import { replyWithFile } from "../reply.ts";
import type { fileRoutes } from "../routes.ts";
import type { FileServices } from "../services.ts";
import { LABELS } from "./labels.ts";
import { markFor, type SheetCall, sheetFile, unambiguous, type Value } from "./sheet-file.ts";

type ExportCall = SheetCall & MemberCall<FileServices> & { query: { redirect?: boolean | undefined } };
type Heading = Field | [english: string, spanish: string];

/** Leaves time to write and store the file. */
const WRITING_MS = 3_000;

async function send<T>(
  call: ExportCall,
  name: string,
  headings: Heading[],
  listing: Listing<T>,
  rowsOf: (record: T) => Value[][],
): Promise<void> {
  const t = translator(call.language);
  async function* rows(): AsyncGenerator<Value[]> {
    for await (const { record } of listing({})) {
      if (performance.now() > call.deadline - WRITING_MS) refuse("export_too_long");
      yield* rowsOf(record);
    }
  }
  const today = dateIn(call.organization.settings.timeZone, call.services.now().getTime());
  const titles = headings.map((heading) =>
    typeof heading === "string" ? headingOf(heading, call.language) : t(...heading),
  );
  await replyWithFile(call, await sheetFile(call, `${name}-${today}`, titles, rows()), call.query.redirect);
}

function materialCells(catalogue: Catalogue, materialId: string): Value[] {
  const material = catalogue.materials.get(materialId);
  return [material?.code, material?.name, material?.unit];
}

function materialRow(call: SheetCall, material: Material): Value[] {
  const choice = (field: keyof typeof CHOICES): Value =>
    CHOICES[field].find(([value]) => value === material[field])?.[call.language === "es" ? 2 : 1];
  const cells: Partial<Record<Field, Value>> = {
    ...material,
    precision: BigInt(material.precision) * ONE,
    units: material.units.map(({ name, factor }) => `${name}=${unambiguous(factor, markFor(call))}`).join("; "),
    kind: choice("kind"),
    active: choice("active"),
  };
  return MATERIAL_FIELDS.map((field) => cells[field]);
}

const MATERIAL_FIELDS = [...MATERIAL_LAYOUT.required, ...MATERIAL_LAYOUT.optional];
const MATERIAL: Heading[] = ["code", "name", "unit"];
const DATE: Heading = ["Date", "Fecha"];
const STATE: Heading = ["State", "Estado"];
const SITE: Heading = ["Site", "Sede"];
const REQUEST: Heading = ["Request", "Pedido"];
const PROGRESS: Heading[] = [
  ["In transit", "En tránsito"],
  ["Received", "Recibido"],
  ["Returned", "Devuelto"],
];

export const exportHandlers: Handlers<typeof fileRoutes, `export${string}`, FileServices> = {
  exportMaterials: (call) =>
    send(call, "materials", MATERIAL_FIELDS, materialListing(call, call.query), (material) => [
      materialRow(call, material),
    ]),

  async exportStock(call) {
    const { warehouseId } = call.query;
    const catalogue = await readCatalogue(call);
    const places = warehouseId
      ? [await visibleWarehouse(call, warehouseId, "warehouseId")]
      : [...catalogue.warehouses.values()].filter(({ id }) => reachesSite(call.user, id));
    const listing: Listing<MaterialHolding & { place: string }> = async function* (range) {
      for (const warehouse of places) {
        for await (const { key, record } of holdingListing(call, warehouse, call.query)(range))
          yield { key, record: { ...record, place: warehouse.code } };
      }
    };
    await send(call, "stock", ["warehouse", ...MATERIAL, "quantity", "reserved", "available"], listing, (held) => [
      [held.place, ...materialCells(catalogue, held.materialId), onHand(held), reserved(held), available(held)],
    ]);
  },

  async exportRequests(call) {
    const [catalogue, clock] = [await readCatalogue(call), clockIn(call.organization.settings.timeZone)];
    const headings: Heading[] = [
      REQUEST,
      DATE,
      STATE,
      SITE,
      "project",
      ["Needed by", "Para el"],
      ...MATERIAL,
      ["Requested", "Solicitado"],
      ["Waiting", "En espera"],
      "reserved",
      ...PROGRESS,
      ["Cancelled", "Cancelado"],
      ["Notes", "Notas"],
    ];
    await send(call, "requests", headings, await requestListing(call, call.query), (request) => {
      const head = [
        request.number,
        clock(request.createdAt),
        LABELS[requestState(request)][call.language],
        catalogue.warehouses.get(request.siteId)?.code,
        catalogue.projects.get(request.projectId)?.code,
        request.neededBy,
      ];
      const stages = ["waiting", "reserved", "inTransit", "received", "returned", "cancelled"] as const;
      return request.lines.map((line) => [
        ...head,
        ...materialCells(catalogue, line.materialId),
        line.requested,
        ...stages.map((stage) => total(line, stage)),
        request.notes,
      ]);
    });
  },

  async exportDispatches(call) {
    const [catalogue, clock] = [await readCatalogue(call), clockIn(call.organization.settings.timeZone)];
    const headings: Heading[] = [
      ["Guide", "Guía"],
      DATE,
      STATE,
      "warehouse",
      SITE,
      ["Carrier", "Transportista"],
      REQUEST,
      "project",
      ...MATERIAL,
      "quantity",
      ...PROGRESS,
      ["Written off", "Dado de baja"],
    ];
    await send(call, "dispatches", headings, await dispatchListing(call, call.query), (dispatch) => {
      const places = [dispatch.warehouseId, dispatch.siteId].map((id) => catalogue.warehouses.get(id)?.code);
      const head = [
        dispatch.guideNumber,
        clock(dispatch.createdAt),
        LABELS[dispatchState(dispatch)][call.language],
        ...places,
        dispatch.carrier,
      ];
      return dispatch.moves.flatMap(({ materialId, shares }) =>
        shares.map((share) => [
          ...head,
          share.requestNumber,
          catalogue.projects.get(share.projectId)?.code,
          ...materialCells(catalogue, materialId),
          share.quantity,
          share.inTransit,
          share.received,
          share.returned,
          share.writtenOff,
        ]),
      );
    });
  },

  async exportMovements(call) {
    const [catalogue, clock] = [await readCatalogue(call), clockIn(call.organization.settings.timeZone)];
    const headings: Heading[] = [
      DATE,
      "warehouse",
      ...MATERIAL,
      "quantity",
      ["Cause", "Causa"],
      "project",
      ["Reason", "Motivo"],
      ["Reference", "Referencia"],
    ];
    await send(call, "movements", headings, await movementListing(call, call.query), (row) => [
      [
        clock(row.at),
        catalogue.warehouses.get(row.warehouseId)?.code,
        ...materialCells(catalogue, row.materialId),
        row.quantity,
        LABELS[row.referenceType][call.language],
        catalogue.projects.get(row.projectId)?.code,
        row.reason,
        row.referenceId,
      ],
    ]);
  },
};
