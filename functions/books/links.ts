import type { Context } from "../context.ts";
import type { Collection } from "../table/collection.ts";
import { merged, type Range, type Row, readAll, rowsFrom, rowsIn } from "../table/query.ts";
import { Snapshot } from "../table/snapshot.ts";
import { type FollowUp, links, outbox } from "./collections.ts";

/** What the stream has yet to carry out. Readers take it into account, so that they need not wait for the stream. */
export function pendingFollowUps(context: Context): Promise<FollowUp[]> {
  return readAll(context, outbox);
}

/** The records that these rows name by their keys, in the same order. */
export async function* recordsNamed<T>(
  context: Context,
  collection: Collection<T>,
  names: AsyncIterable<{ key: string }>,
  batchSize: number,
): AsyncGenerator<Row<T>> {
  const fetch = async (keys: string[]): Promise<Row<T>[]> => {
    const reads = new Snapshot(context);
    await reads.load(keys.map((key) => collection.at(context.scope, key)));
    return keys.flatMap((key) => {
      const record = reads.peek(collection.at(context.scope, key));
      return record ? [{ key, record }] : [];
    });
  };
  const keys: string[] = [];
  for await (const { key } of names) if (keys.push(key) >= batchSize) yield* await fetch(keys.splice(0));
  yield* await fetch(keys);
}

/** The links from a subject. `pending` must have been read first, or a link that is just being written could be missed. */
export function linksFrom(
  context: Context,
  subjectId: string,
  pending: FollowUp[],
  range: Range,
): AsyncIterable<Row<unknown>> {
  const unwritten = pending
    .flatMap((followUp) => followUp.links)
    .filter((link) => link.subjectId === subjectId)
    .map((link) => ({ key: link.targetId, record: link }));
  const written = rowsIn(context, links, links.all(context.scope, subjectId), range);
  return merged([rowsFrom(unwritten, range), written], range.newestFirst);
}
