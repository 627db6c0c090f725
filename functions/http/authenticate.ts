import { createHash } from "node:crypto";
import { isAlive, needsTouch, type Session } from "../../domain/accounts/session.ts";
import { refuse } from "../../domain/refusal.ts";
import { organizations, sessions, users } from "../accounts/collections.ts";
import { type Context, GLOBAL } from "../context.ts";
import { newId } from "../ids.ts";
import type { Key } from "../table/collection.ts";
import type { Snapshot } from "../table/snapshot.ts";
import { writeIfUnchanged } from "../table/writes.ts";
import type { HttpEvent, Identity } from "./call.ts";

export function sha256(text: string | Uint8Array): string {
  return createHash("sha256").update(text).digest("base64url");
}

export async function findSession(context: Context, reads: Snapshot, event: HttpEvent): Promise<Session> {
  const token = /^Bearer +(\S+)$/i.exec(event.headers.authorization ?? "")?.[1];
  const session = token && (await reads.get(sessions.at(GLOBAL, sha256(token))));
  return session && isAlive(session, context.services.now().getTime()) ? session : refuse("unauthenticated");
}

/** Conditional, so that it cannot bring back a session that has just been ended. */
async function touch(context: Context, reads: Snapshot, session: Session): Promise<void> {
  const now = context.services.now();
  if (!needsTouch(session, now.getTime())) return;
  const item = sessions.toItem(GLOBAL, { ...session, lastSeenAt: now.getTime() }, newId(now));
  await writeIfUnchanged(context, item, reads.etag(item));
}

/** Reads the account afresh on every call, so a change to it holds from the next one. `alongside` rides on that read. */
export async function identify(
  context: Context,
  reads: Snapshot,
  session: Session,
  alongside: Key[],
): Promise<Identity> {
  const userRef = users.at(GLOBAL, session.userId);
  const organizationRef =
    session.organizationId === null ? undefined : organizations.at(GLOBAL, session.organizationId);
  await Promise.all([
    reads.load([userRef, ...(organizationRef ? [organizationRef] : []), ...alongside]),
    touch(context, reads, session),
  ]);
  const user = reads.peek(userRef);
  if (user?.state !== "active" || user.passwordGeneration !== session.passwordGeneration) refuse("unauthenticated");
  return { session, user, impersonator: null, organization: (organizationRef && reads.peek(organizationRef)) ?? null };
}
