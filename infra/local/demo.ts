import {
  DEMO_BRANCH_USER,
  DEMO_MATERIALS,
  DEMO_ORGANIZATION,
  DEMO_PASSWORD,
  DEMO_PROJECTS,
  DEMO_SITES,
} from "./demo-data.ts";
import type { Gateway } from "./gateway.ts";
import { LOCAL_SUPERADMIN } from "./services.ts";

type Send = (path: string, body?: object, method?: string) => Promise<{ id: string; token: string }>;

function sender(gateway: Gateway, token?: string): Send {
  return async (path, body = {}, method = "POST") => {
    const headers = { authorization: `Bearer ${token}` };
    const result = await gateway({
      method,
      url: `/v1${path}`,
      headers,
      body: Buffer.from(JSON.stringify(body)),
      sourceIp: "127.0.0.1",
    });
    if ((result.statusCode ?? 500) >= 300)
      throw new Error(`The demo could not be made: ${method} ${path} answered ${result.body}`);
    return JSON.parse(result.body ?? "{}");
  };
}

async function signedIn(gateway: Gateway, credentials: { login: string; password: string }): Promise<Send> {
  return sender(gateway, (await sender(gateway)("/sessions", credentials)).token);
}

/** Makes the demo organization through the API, as its users would. */
export async function seedDemo(gateway: Gateway): Promise<void> {
  await (await signedIn(gateway, LOCAL_SUPERADMIN))("/organizations", DEMO_ORGANIZATION);
  const send = await signedIn(gateway, { login: DEMO_ORGANIZATION.admin.email, password: DEMO_PASSWORD });
  const ids: Record<string, string> = {};
  ids.CENTRAL = (
    await send("/warehouses", { code: "CENTRAL", name: "Central warehouse", kind: "principal", city: "Lima" })
  ).id;
  for (const site of DEMO_SITES) ids[site.code] = (await send("/warehouses", { ...site, kind: "site" })).id;
  await send("/users", { ...DEMO_BRANCH_USER, role: "branch", siteId: ids.NORTH });
  for (const project of DEMO_PROJECTS) ids[project.code] = (await send("/projects", project)).id;
  for (const [material] of DEMO_MATERIALS) ids[material.code] = (await send("/materials", material)).id;

  const linesOf = (quantities: Record<string, number>) =>
    Object.entries(quantities).map(([code, quantity]) => ({ materialId: ids[code], quantity }));
  const opening = Object.fromEntries(DEMO_MATERIALS.flatMap(([{ code }, stock]) => (stock > 0 ? [[code, stock]] : [])));
  await send("/stock-entries", {
    kind: "add",
    warehouseId: ids.CENTRAL,
    reason: "Opening stock",
    lines: linesOf(opening),
  });

  await send(`/warehouses/${ids.NORTH}`, { replenishmentProjectId: ids["NT-STRUCT"] }, "PATCH");
  await send(
    `/warehouses/${ids.NORTH}/levels/${ids["CEM-425"]}`,
    { minimum: 80, maximum: 200, orderUnit: "pallet" },
    "PUT",
  );

  const north = { siteId: ids.NORTH, projectId: ids["NT-STRUCT"] };
  const bridge = { siteId: ids.BRIDGE, projectId: ids["RB-DECK"] };
  const request = async (
    place: object,
    quantities: Record<string, number>,
    more: object = { confirm: true },
  ): Promise<string> => (await send("/requests", { ...place, lines: linesOf(quantities), ...more })).id;
  const dispatch = async (quantities: Record<string, number>): Promise<string> => {
    const requestId = await request(north, quantities);
    return (
      await send("/dispatches", {
        carrier: "Truck 2",
        lines: linesOf(quantities).map((line) => ({ ...line, requestId })),
      })
    ).id;
  };
  await send(`/dispatches/${await dispatch({ "CEM-425": 120, "SAND-C": 12, "HAT-W": 10 })}/receipts`);
  await dispatch({ "REB-12": 80, "WIRE-16": 20.5 });
  await request(bridge, { "PLY-18": 30, "GLV-L": 24 });
  await request(north, { "REB-16": 100, "PVC-4": 18, "CEM-425": 40 }, { confirm: true, location: "Level 4 slab" });
  await send(`/requests/${await request(bridge, { "CAB-25": 300, "CRANE-H": 6 }, { priority: "urgent" })}/submit`);
}
