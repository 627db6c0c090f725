import assert from "node:assert/strict";
import { deliver } from "../../infra/local/stream-reader.ts";
import { createOrganization } from "../support/organization.ts";
import { startSystem } from "../support/system.ts";
import { report, round, timed } from "./tools.ts";

/** The time from the arrival until the stream has filled every line and told everyone. */
async function fill(endpoint, count) {
  const system = await startSystem(endpoint, { mailer: undefined });
  const org = await createOrganization(system);
  for (let made = 0; made < count; made++) await org.request(1);
  await system.drain();
  const ms = await timed(async () => {
    await org.add(count);
    for (let records = await system.reader.read(); records.length > 0; records = await system.reader.read())
      await deliver(system.functions.stream, records);
  });
  assert.equal((await org.stock()).reserved, count);
  return ms;
}

export default async function arrival(endpoint) {
  await fill(endpoint, 300);
  const [small, large] = [await fill(endpoint, 100), await fill(endpoint, 1_000)];
  report(
    "One arrival that fills 1,000 waiting lines, beside 100",
    `${round(large / 1000)} s, ${round(large / small)} times`,
    "12 times at most",
    large / small <= 12,
  );
}
