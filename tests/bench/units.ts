import { createOrganization } from "../support/organization.ts";
import { startSystem } from "../support/system.ts";
import { meter } from "./meter.ts";
import { cycle, report, stockedMaterials } from "./tools.ts";

export default async function units(endpoint) {
  const system = await startSystem(endpoint);
  const measure = meter(system);
  const org = await createOrganization(system);
  await org.newUser();
  const ids = await stockedMaterials(org, 80);
  await cycle(org, ids);
  for (const lines of [10, 80]) {
    const trips = [];
    await cycle(org, ids.slice(0, lines), async (call) => {
      // The worst case: a minute has passed, so the session's activity is recorded too.
      system.clock.advance(61_000);
      const { result, trips: count } = await measure(call);
      trips.push(count);
      return result;
    });
    report(
      `Sequential round trips to request, dispatch and receive ${lines} lines`,
      trips.join(", "),
      "4 at most",
      Math.max(...trips) <= 4,
    );
  }
  await system.drain();
  // The stream runs after each call, which is the dearest case: nothing is batched.
  const { writeUnits, readUnits, storedBytes } = await measure(() =>
    cycle(org, ids.slice(0, 10), (call) => call().finally(system.drain)),
  );
  report(
    "Write units for the 10-line cycle, with indexes, stream work and a mail",
    writeUnits,
    "200 at most",
    writeUnits <= 200,
  );
  report("Read units for the same, and what it stores for good", `${readUnits}, ${Math.round(storedBytes / 1000)} KB`);
}
