import { randomBytes } from "node:crypto";
import { refuse } from "../../domain/refusal.ts";
import { caseless } from "../../domain/text.ts";
import { asSystem, GLOBAL } from "../context.ts";
import { sha256 } from "../http/authenticate.ts";
import type { Handlers } from "../http/call.ts";
import { commit } from "../table/commit.ts";
import { Snapshot } from "../table/snapshot.ts";
import { sessions } from "./collections.ts";
import { createFirstAccount, FIRST_USERNAME } from "./first-account.ts";
import { checkPassword } from "./passwords.ts";
import type { accountRoutes } from "./routes.ts";
import type { AccountServices } from "./services.ts";
import { findByLogin } from "./store.ts";
import { presentUser, sessionView } from "./views.ts";

export const sessionHandlers: Handlers<typeof accountRoutes, "signIn" | "getSession" | "signOut", AccountServices> = {
  async signIn(call) {
    const { login, password } = call.body;
    const user =
      (await findByLogin(new Snapshot(call), login)) ??
      (caseless(login) === FIRST_USERNAME ? await createFirstAccount(call) : undefined);
    if (!(await checkPassword(call.services, password, user?.passwordHash)) || !user) refuse("invalid_credentials");
    const token = randomBytes(32).toString("base64url");
    const now = call.services.now().getTime();
    const { id: userId, passwordGeneration, organizationId } = user;
    const session = {
      tokenHash: sha256(token),
      userId,
      passwordGeneration,
      impersonatedId: null,
      organizationId,
      createdAt: now,
      lastSeenAt: now,
    };
    await commit(asSystem(call), async (tx) => tx.overwrite(sessions.of(GLOBAL, session), session));
    return { token, user: presentUser(user) };
  },

  getSession: async ({ user, impersonator, organization }) =>
    sessionView.parse({
      user,
      impersonator,
      organization: organization && { ...organization, ...organization.settings },
    }),

  signOut: (call) => commit(asSystem(call), async (tx) => tx.overwrite(sessions.of(GLOBAL, call.session), undefined)),
};
