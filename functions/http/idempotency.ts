import { randomUUID } from "node:crypto";
import { refuse } from "../../domain/refusal.ts";
import { compareText } from "../../domain/text.ts";
import type { Context } from "../context.ts";
import { sha256 } from "./authenticate.ts";
import type { HttpEvent } from "./call.ts";

const MAX_KEY_LENGTH = 255;
const SECRET_FIELD = /password|token|setupCode/i;

/** The value with its fields in a fixed order and its secrets left out. Even a plain hash of a password can be guessed at. */
export function withoutSecrets(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutSecrets);
  if (typeof value !== "object" || value === null) return value;
  const fields = Object.entries(value).filter(([name]) => !SECRET_FIELD.test(name));
  return Object.fromEntries(
    fields
      .sort(([first], [second]) => compareText(first, second))
      .map(([name, field]) => [name, withoutSecrets(field)]),
  );
}

/** Keys are each user's own. A call without one gets a random key, which still protects it from a lost reply. */
export function onceFor(event: HttpEvent, userId: string | null, content: unknown): NonNullable<Context["once"]> {
  const given = userId ? event.headers["idempotency-key"] : undefined;
  if (given && given.length > MAX_KEY_LENGTH) refuse("key_too_long", { most: MAX_KEY_LENGTH }, "Idempotency-Key");
  const call = [event.routeKey, event.pathParameters ?? {}, event.queryStringParameters ?? {}, content];
  return {
    key: sha256(`${userId}/${given || randomUUID()}`),
    fingerprint: sha256(JSON.stringify(withoutSecrets(call))),
    fromCaller: Boolean(given),
  };
}
