import { expect, test } from "vitest";
import { expectRefused, setup } from "../support/setup.ts";

async function keeping() {
  const org = await setup();
  await org.admin.patch(`/materials/${org.material}`, { units: [{ name: "box", factor: 10 }] });
  await org.admin.patch(`/warehouses/${org.site}`, { replenishmentProjectId: org.project });
  const path = `/warehouses/${org.site}/levels/${org.material}`;
  await org.admin.put(path, { minimum: 20, maximum: 50, orderUnit: "box" });
  const scheduledRun = async () => {
    await org.system.functions.hourly();
    await org.system.drain();
    return org.admin.all("/requests?state=draft");
  };
  return { org, path, scheduledRun };
}

test("below its minimum a site gets one draft up to the maximum, in whole boxes, and is told", async () => {
  const { org, scheduledRun } = await keeping();
  await org.add(12, { warehouseId: org.site });
  await org.add(3);
  await org.dispatch(await org.request(3), 3);
  const branch = await org.newUser();
  const drafts = await scheduledRun();
  expect(drafts).toMatchObject([
    { siteId: org.site, projectId: org.project, requestedBy: null, lines: [{ quantity: 4, unit: "box" }] },
  ]);
  expect(await scheduledRun()).toEqual(drafts);
  expect(await branch.all("/notifications")).toContainEqual(
    expect.objectContaining({ kind: "replenishment_drafted", subjectId: drafts[0].id }),
  );
  expect((await branch.post(`/requests/${drafts[0].id}/submit`)).state).toBe("submitted");
  expect(await scheduledRun()).toEqual([]);
});

test("goods on their way for a cancelled request count, and exactly the minimum is enough", async () => {
  const { org, scheduledRun } = await keeping();
  await org.add(20);
  const request = await org.request(20);
  await org.dispatch(request, 20);
  await org.act(request, "cancel");
  await org.system.drain();
  expect(await scheduledRun()).toEqual([]);
});

test("runs at the same moment draft once", async () => {
  const { org } = await keeping();
  const runs = await Promise.all(Array.from({ length: 4 }, () => org.admin.post("/replenish")));
  expect([runs.flatMap(({ drafted }) => drafted).length, (await org.admin.all("/requests")).length]).toEqual([1, 1]);
});

test("levels are checked, imported and removed", async () => {
  const { org, path, scheduledRun } = await keeping();
  await org.newMaterial({ code: "SAND" });
  await expectRefused(org.system, () => org.admin.send("PUT", path, { minimum: 5, maximum: 4 }), 422, "invalid_input");
  const upload = (file) => org.admin.send("POST", `/imports/levels?siteId=${org.site}`, file);
  const { errors } = await expectRefused(
    org.system,
    () => upload("code,min,max,unit\nM4,5,4,\nSAND,1,2,box"),
    422,
    "invalid_input",
  );
  expect(errors.map(({ cell, code }) => [cell, code])).toEqual([
    ["C2", "maximum_below_minimum"],
    ["D3", "unknown_unit"],
  ]);
  await upload("Código;Mínimo;Máximo;Unidad de pedido\nM4;5;11;BOX\nSAND;0,5;2,25;");
  expect((await scheduledRun())[0].lines).toMatchObject([
    { quantity: 2, unit: "box" },
    { quantity: 2.25, unit: "unit" },
  ]);
  await org.admin.delete(path);
  expect(await org.admin.all(`/warehouses/${org.site}/levels`)).toMatchObject([{ minimum: 0.5, orderUnit: null }]);
});

test("the site's own stock does not cover the request that is meant to raise it", async () => {
  const { org, path, scheduledRun } = await keeping();
  await org.admin.patch("/settings", { useSiteStockFirst: true });
  await org.admin.put(path, { minimum: 15, maximum: 17 });
  await org.add(12, { warehouseId: org.site });
  const [draft] = await scheduledRun();
  expect((await org.act(draft, "confirm")).lines[0].base).toMatchObject({ waiting: 5, received: 0 });
});
