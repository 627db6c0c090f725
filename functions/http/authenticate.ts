import { isAlive, needsTouch, type Session } from "../../domain/accounts/session.ts";
import { refuse } from "../../domain/refusal.ts";
import { organizations, sessions, users } from "../accounts/collections.ts";
import { GLOBAL } from "../context.ts";
import { sha256 } from "../hash.ts";
import { newId } from "../ids.ts";
import type { Key } from "../table/collection.ts";
import type { Snapshot } from "../table/snapshot.ts";
import { writeIfUnchanged } from "../table/writes.ts";
import type { Identity, PublicCall } from "./call.ts";
import { tokenOf } from "./credentials.ts";

export async function findSession(call: PublicCall, reads: Snapshot): Promise<Session> {
  const token = tokenOf(call.event);
  const session = token && (await reads.get(sessions.at(GLOBAL, sha256(token))));
  return session && isAlive(session, call.services.now().getTime()) ? session : refuse("unauthenticated");
}

/** A page that refreshes itself says so, and does not count as activity. */
async function touch(call: PublicCall, reads: Snapshot, session: Session): Promise<void> {
  const now = call.services.now();
  if (call.event.headers["x-background"] || !needsTouch(session, now.getTime())) return;
  const item = sessions.toItem(GLOBAL, { ...session, lastSeenAt: now.getTime() }, newId(now));
  // Conditional, so that it cannot bring back a session that has just been ended.
  await writeIfUnchanged(call, item, reads.etag(item));
}

/** Reads the account afresh on every call, so a change to it holds from the next one. `alongside` rides on that read. */
export async function identify(
  call: PublicCall,
  reads: Snapshot,
  session: Session,
  alongside: Key[],
): Promise<Identity> {
  const { userId, impersonatedId, organizationId } = session;
  const [selfRef, actingRef] = [users.at(GLOBAL, userId), users.at(GLOBAL, impersonatedId ?? userId)];
  const organizationRefs = organizationId === null ? [] : [organizations.at(GLOBAL, organizationId)];
  await Promise.all([reads.load([selfRef, actingRef, ...organizationRefs, ...alongside]), touch(call, reads, session)]);

  const self = reads.peek(selfRef);
  if (self?.state !== "active" || self.credentialGeneration !== session.credentialGeneration) refuse("unauthenticated");
  if (self.organizationId !== (impersonatedId ? null : organizationId)) refuse("unauthenticated");
  const user = reads.peek(actingRef);
  if (user?.state !== "active" || user.organizationId !== organizationId) {
    return { session, user: self, impersonator: null, organization: null };
  }
  const [organization = null] = await reads.getAll(organizationRefs);
  return { session, user, impersonator: impersonatedId ? self : null, organization };
}
