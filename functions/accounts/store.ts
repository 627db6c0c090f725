import type { User } from "../../domain/accounts/user.ts";
import type { Stamp } from "../../domain/stamp.ts";
import { GLOBAL } from "../context.ts";
import type { Snapshot } from "../table/snapshot.ts";
import type { Transaction } from "../table/transaction.ts";
import { claimAt, moveClaim } from "../table/uniques.ts";
import { users } from "./collections.ts";

const LOGIN = "login";

export function newUser(stamp: Stamp, given: Pick<User, "name" | "role" | "passwordHash"> & Partial<User>): User {
  return {
    id: stamp.id,
    version: 1,
    organizationId: null,
    email: null,
    username: null,
    siteId: null,
    state: "active",
    language: "en",
    createdAt: stamp.at,
    passwordGeneration: 1,
    mustChangePassword: false,
    isFirst: false,
    ...given,
  };
}

export async function findByLogin(reads: Snapshot, login: string): Promise<User | undefined> {
  const claim = await reads.get(claimAt(GLOBAL, LOGIN, login));
  return claim && reads.get(users.at(GLOBAL, claim.ownerId));
}

/** Saves a user, and keeps each username and e-mail address to one account. */
export async function saveUser(tx: Transaction, user: User, before?: User): Promise<User> {
  for (const path of ["email", "username"] as const) {
    await moveClaim(tx, { scope: GLOBAL, kind: LOGIN, ownerId: user.id, path, from: before?.[path], to: user[path] });
  }
  return tx.putVersioned(users, GLOBAL, user);
}
