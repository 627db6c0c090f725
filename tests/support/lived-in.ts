import { death, onTransactions } from "./faults.ts";
import { createOrganization, each } from "./organization.ts";
import { csvOf } from "./sheets.ts";

/** An organization with every kind of record, and with work that is still pending. */
export async function livedInOrganization(system) {
  const org = await createOrganization(system);
  const { admin } = org;
  await admin.patch(`/materials/${org.material}`, {
    name: "Tubería Ø4″",
    supplier: "Pipes",
    unitCost: "2.125",
    units: [{ name: "box", factor: 10 }],
  });
  await admin.patch(`/warehouses/${org.site}`, {
    buy: true,
    replenishmentProjectId: org.project,
    route: [org.principal],
  });
  await admin.patch(`/projects/${org.project}`, { budget: 5_000, caps: [{ materialId: org.material, quantity: 900 }] });
  await admin.put(`/warehouses/${org.site}/levels/${org.material}`, { minimum: 200, maximum: 300, orderUnit: "box" });
  await org.newUser({ username: "foreman", language: "es" });
  await org.signUp({ message: "Hola" });
  await admin.post(
    "/imports/materials",
    csvOf("code,name,unit", 12, (index) => `C${index},Imported,kg`),
  );
  await org.add(30.5, { projectId: org.project });
  const request = await org.request(20);
  const received = await org.receive(await org.dispatch(request, 10), 7, { rest: "backorder", reason: "Short" });
  await org.giveBack(received, 1.25);
  await admin.post(`/dispatches/${(await org.dispatch(request, 2)).id}/cancel`, { restockAt: "site" });
  await org.dispatch(request, 3);
  await org.request(60, { priority: "urgent", reservation: "partial" });
  await org.act(
    await org.draft(
      each(
        (await admin.all("/materials")).map(({ id }) => id),
        1,
      ),
    ),
    "submit",
  );
  await system.drain();
  await admin.post(`/purchase-orders/${(await admin.all("/purchase-orders"))[0].id}/confirm`, {
    expectedDate: "2099-06-01",
  });
  await admin.post("/replenish");
  system.clock.advance(60_000);
  await system.drain();

  await org.add(5);
  const dying = onTransactions(system, (count) => count > 1, death);
  await admin.post(`/imports/stock?warehouseId=${org.site}&kind=add`, "code,quantity\nC1,4");
  dying.stop();
  return org;
}

/** All that the API tells an admin of the organization. */
export async function everythingSeenBy(admin) {
  const lists = [
    "materials",
    "warehouses",
    "projects",
    "users",
    "access-requests",
    "requests",
    "dispatches",
    "movements",
    "transfers",
    "shortages",
    "purchase-orders",
    "audit-log",
    "notifications",
  ];
  const seen = { settings: await admin.get("/settings") };
  for (const list of lists) seen[list] = await admin.all(`/${list}`);
  for (const { id, code } of seen.warehouses)
    for (const part of ["stock", "levels"]) seen[`${part} of ${code}`] = await admin.all(`/warehouses/${id}/${part}`);
  return seen;
}
