import { repeat } from "../../infra/local/repeat.ts";
import { deliver } from "../../infra/local/stream-reader.ts";

/** Runs the stream and the schedule beside the clients, with records late, repeated, out of order or dropped. */
export function startBackground(system, weather, random) {
  const failures = [];
  let held = [];
  const pump = async () => {
    const fresh = (await system.reader.read()).filter(
      (record) => record.dynamodb.NewImage?.due && !weather.happens("dropped record", 10),
    );
    const all = [...held, ...fresh];
    held = all.filter(() => weather.happens("late record", 20));
    const now = all.filter((record) => !held.includes(record) || weather.happens("repeated record", 40));
    await weather.invoke(() => deliver(system.functions.stream, random.shuffled(now)));
  };
  const stops = [
    repeat(50, pump, (error) => failures.push(error)),
    repeat(
      1_500,
      () => weather.invoke(system.sweep),
      (error) => failures.push(error),
    ),
  ];

  /** Stops, then lets the schedule alone finish whatever is still due. */
  return async () => {
    await Promise.all(stops.map((stop) => stop()));
    await weather.clear();
    if (failures.length > 0) throw failures[0];
    system.clock.advance(120_000);
    for (let sweeps = 0; (await system.sweep()).found > 0; sweeps++) {
      if (sweeps === 12) throw new Error("Work stays due however often the schedule runs");
    }
  };
}
