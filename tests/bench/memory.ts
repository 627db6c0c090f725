import { accountsOver } from "../support/client.ts";
import { createOrganization, each, PASSWORD } from "../support/organization.ts";
import { startSystem } from "../support/system.ts";
import { hostFreshBundles, report, stockedMaterials } from "./tools.ts";

/** Gives each API function, in a process of its own, the largest calls that it takes. */
export default async function memory(endpoint) {
  const org = await createOrganization(await startSystem(endpoint));
  const ids = await stockedMaterials(org, 300);
  const bundles = await hostFreshBundles(org.system);
  const admin = await accountsOver(bundles.gateway).signIn(org.email, PASSWORD);
  for (let made = 0; made < 20; made++) await admin.post("/requests", org.requestBody(each(ids, 1), { confirm: true }));
  const { items } = await admin.post("/dispatches/ready", { siteId: org.site });
  await admin.post(`/dispatches/${items[0].id}/receipts`);
  await admin.post("/requests", org.requestBody(each(ids, 999_999), { confirm: true }));
  for (const path of [
    "/requests?limit=200",
    "/dispatches",
    "/catalogue/materials",
    "/integrity",
    "/overview",
    "/shortages",
    `/dispatches/${items[0].id}/guide`,
    "/exports/requests?format=xlsx",
  ]) {
    await admin.get(path);
  }
  await bundles.stop();
  const [[name, peak]] = Object.entries(bundles.peakMb).sort(([, first], [, second]) => second - first);
  report("Peak memory of any API function", `${peak} MB (${name})`, "under 256 MB", peak < 256);
}
