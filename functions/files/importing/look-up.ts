import type { CatalogueRecord } from "../../../domain/catalogue/record.ts";
import { caseless } from "../../../domain/text.ts";
import type { Context } from "../../context.ts";
import type { Collection } from "../../table/collection.ts";
import { readAll } from "../../table/query.ts";
import type { Snapshot } from "../../table/snapshot.ts";
import { claimAt } from "../../table/uniques.ts";

/** Above this many records, reading the whole collection takes fewer calls than asking for each. */
export const MANY: number = 300;
const MAX_CODE_LENGTH = 60;

/** Gives a function that finds any of these codes, in any letter case. */
export async function lookUpByCode<T extends CatalogueRecord>(
  context: Context,
  reads: Snapshot,
  collection: Collection<T>,
  codes: string[],
): Promise<(code: string) => T | undefined> {
  const { scope } = context;
  const one = async (): Promise<T[]> => {
    const possible = codes.filter((code) => code && code.length <= MAX_CODE_LENGTH);
    const claims = await reads.getAll(possible.map((code) => claimAt(scope, collection.name, code)));
    return reads.getAll(claims.map(({ ownerId }) => collection.at(scope, ownerId)));
  };
  const records = codes.length > MANY ? await readAll(context, collection) : await one();
  const byCode = new Map(records.map((record) => [caseless(record.code), record]));
  return (code) => byCode.get(caseless(code));
}
