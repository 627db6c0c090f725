import { expect, test } from "vitest";
import { expectRefused, setup } from "../support/setup.ts";

test("a code is unique in any letter case, and is free again once changed", async () => {
  const org = await setup();
  const id = await org.newMaterial({ code: "Cem-1" });
  const create = () => org.admin.send("POST", "/materials", { code: "CEM-1", name: "Twin", unit: "kg" });
  await expectRefused(org.system, create, 409, "already_exists");
  await org.admin.patch(`/materials/${id}`, { code: "cem-1" });
  await org.admin.patch(`/materials/${id}`, { code: "CEM-2" });
  expect((await Promise.all([create(), create()])).map(({ status }) => status).sort()).toEqual([201, 409]);
});

test("a stale version is refused", async () => {
  const org = await setup();
  const rename = () => org.admin.send("PATCH", `/projects/${org.project}`, { name: "New", version: 1 });
  expect((await rename()).body.version).toBe(2);
  await expectRefused(org.system, rename, 409, "stale_version");
});

test("a search ignores letter case and accents", async () => {
  const org = await setup();
  const id = await org.newMaterial({ code: "T-9", name: "Tubería de desagüe" });
  for (const q of ["DESAGUE%20tuberia", "t-9"])
    expect((await org.admin.all(`/materials?q=${q}`)).map((found) => found.id)).toEqual([id]);
});

test("a site draws on the oldest principal unless it has a route of 1 to 5 distinct principals", async () => {
  const org = await setup();
  const second = await org.newPrincipal();
  expect(await org.admin.get(`/warehouses/${org.site}`)).toMatchObject({
    route: [org.principal],
    hasDefaultRoute: true,
  });
  for (const [route, status, code] of [
    [[], 422, "invalid_input"],
    [[second, second], 422, "invalid_input"],
    [[org.site], 422, "invalid_input"],
    [["nope"], 404, "not_found"],
  ]) {
    await expectRefused(org.system, () => org.admin.send("PATCH", `/warehouses/${org.site}`, { route }), status, code);
  }
});
