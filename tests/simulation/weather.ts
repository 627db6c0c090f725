import { AsyncLocalStorage } from "node:async_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { LIST_INDEXES } from "../../functions/table/definition.ts";
import { awsError, cancellation } from "../support/faults.ts";

const INDEX_LAG_MS = 400;
const INDEXES = [...LIST_INDEXES, "due"];

/** Does to the handlers' DynamoDB calls what AWS does and DynamoDB Local does not. `counts` says how often it did each. */
export class Weather {
  counts = {};
  isOn = true;
  #invocation = new AsyncLocalStorage();
  #indexed = new Map();
  #indexChanges = [];
  #late = [];

  constructor(system, random) {
    this.random = random;
    this.table = system.tableName;
    system.intercept((call) => (this.isOn ? this.#disturb(call) : call.send()));
  }

  happens(name, percent) {
    const happens = this.isOn && this.random.chance(percent);
    if (happens) this.counts[name] = (this.counts[name] ?? 0) + 1;
    return happens;
  }

  /** Runs one Lambda invocation. If it dies, it makes no further call and its answer never arrives. */
  async invoke(work) {
    const invocation = { isDead: false };
    const result = await this.#invocation
      .run(invocation, work)
      .catch((error) => (invocation.isDead ? undefined : Promise.reject(error)));
    return invocation.isDead ? undefined : result;
  }

  async clear() {
    this.isOn = false;
    await Promise.all(this.#late);
  }

  async #disturb({ name, input, send }) {
    const invocation = this.#invocation.getStore();
    if (invocation && (invocation.isDead || this.happens("death", 0.7))) {
      invocation.isDead = true;
      throw new Error("The function died");
    }
    if (this.happens("throttled call", 1)) throw awsError("ThrottlingException");
    if (name === "TransactWriteItems") return this.#transact(input, send);
    if (name === "Query") return this.#query(input, send);
    if (name === "BatchGetItem") return this.#batchGet(send);
    if (name === "BatchWriteItem") return this.#batchWrite(input, send);
    if (this.happens("conflict", 4)) throw awsError("TransactionConflictException");
    return this.#losingReply(await send());
  }

  #losingReply(result) {
    if (this.happens("lost reply", 5)) throw awsError("TimeoutError");
    return result;
  }

  async #transact(input, send) {
    if (this.happens("conflict", 5)) throw cancellation(input, "TransactionConflict");
    if (this.happens("throttled transaction", 2)) throw cancellation(input, "ThrottlingError");
    const apply = async () => {
      const result = await send();
      for (const { Put, Delete } of input.TransactItems) if (Put || Delete) this.#noteWrite(Put?.Item ?? Delete.Key);
      return result;
    };
    if (!this.happens("write that lands after its time-out", 2)) return this.#losingReply(await apply());
    this.#late.push(
      sleep(this.random.int(0, 80))
        .then(apply)
        .catch(() => {}),
    );
    throw awsError("TimeoutError");
  }

  #noteWrite(item) {
    const { pk, sk } = item;
    const before = this.#indexed.get(`${pk} ${sk}`) ?? {};
    this.#indexed.set(`${pk} ${sk}`, Object.fromEntries(INDEXES.map((index) => [index, item[index]])));
    for (const index of INDEXES) {
      if (before[index] !== item[index])
        this.#indexChanges.push({ pk, sk, index, from: before[index], to: item[index], at: performance.now() });
    }
  }

  async #query(input, send) {
    if (this.happens("short page", 10)) input.Limit = this.random.int(1, 5);
    const result = await send();
    const {
      IndexName: index,
      ExpressionAttributeValues: values,
      ScanIndexForward: isForward,
      ExclusiveStartKey: start,
    } = input;
    this.#indexChanges = this.#indexChanges.filter(({ at }) => performance.now() - at < INDEX_LAG_MS);
    const unseen = this.#indexChanges.filter(
      (change) => change.index === index && [change.from, change.to].includes(values[":partition"]),
    );
    if (unseen.length === 0 || !this.happens("lagging index", 70)) return result;
    const { output } = result;
    const isWholeRange = !start && !output.LastEvaluatedKey;
    const gone = unseen.filter(
      ({ from, sk }) => isWholeRange && from === values[":partition"] && sk >= values[":from"] && sk <= values[":to"],
    );
    const kept = output.Items.filter(({ pk, sk }) => !unseen.some((change) => change.pk === pk && change.sk === sk));
    const stale = new Map(gone.map(({ pk, sk }) => [`${pk} ${sk}`, { pk, sk }]));
    output.Items = [...kept, ...stale.values()].sort((first, second) => (first.sk < second.sk === isForward ? -1 : 1));
    return result;
  }

  async #batchGet(send) {
    const result = await send();
    const items = result.output.Responses[this.table];
    if (items.length > 1 && this.happens("unprocessed keys", 8)) {
      const Keys = items.splice(this.random.int(1, items.length - 1)).map(({ pk, sk }) => ({ pk, sk }));
      result.output.UnprocessedKeys = { [this.table]: { Keys } };
    }
    return result;
  }

  async #batchWrite(input, send) {
    const requests = input.RequestItems[this.table];
    if (requests.length < 2 || !this.happens("unprocessed writes", 10)) return this.#losingReply(await send());
    input.RequestItems[this.table] = requests.slice(0, 1);
    const result = await send();
    result.output.UnprocessedItems = { [this.table]: requests.slice(1) };
    return result;
  }
}
