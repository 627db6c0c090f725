const MINUTE = 60_000;
const IDLE_LIMIT_MS = 30 * MINUTE;
export const SESSION_LIMIT_MS: number = 12 * 60 * MINUTE;

export interface Session {
  tokenHash: string;
  userId: string;
  credentialGeneration: number;
  /** The user whom a superadmin is viewing as. */
  impersonatedId: string | null;
  /** The organization that the session acts in, so that its records can be read together with the user. */
  organizationId: string | null;
  createdAt: number;
  lastSeenAt: number;
}

export function isAlive(session: Session, now: number): boolean {
  return now - session.lastSeenAt < IDLE_LIMIT_MS && now - session.createdAt < SESSION_LIMIT_MS;
}

/** Activity is written down once a minute at most, so that reads do not each cost a write. */
export function needsTouch(session: Session, now: number): boolean {
  return now - session.lastSeenAt >= MINUTE;
}
