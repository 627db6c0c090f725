import { DEFAULT_SETTINGS, type Organization } from "../../domain/accounts/organization.ts";
import { patched } from "../../domain/patch.ts";
import { checkVersion, found } from "../../domain/refusal.ts";
import { GLOBAL } from "../context.ts";
import type { Handlers } from "../http/call.ts";
import { pageFrom } from "../http/paging.ts";
import { newId } from "../ids.ts";
import { commit } from "../table/commit.ts";
import { rowsIn } from "../table/query.ts";
import { moveClaim } from "../table/uniques.ts";
import { organizations } from "./collections.ts";
import { hashPassword } from "./passwords.ts";
import type { accountRoutes } from "./routes.ts";
import type { AccountServices } from "./services.ts";
import { newUser, saveUser } from "./store.ts";
import { presentUser } from "./views.ts";

function present({ id, version, name, slug, state, createdAt }: Organization) {
  return { id, version, name, slug, state, createdAt };
}

export const organizationHandlers: Handlers<
  typeof accountRoutes,
  `${string}${"Organization" | "Settings"}${string}`,
  AccountServices
> = {
  async createOrganization(call) {
    const {
      name,
      slug,
      admin: { password, ...person },
    } = call.body;
    const passwordHash = await hashPassword(call.services, password);
    return commit(call, async (tx) => {
      const id = newId(call.services.now());
      await moveClaim(tx, { scope: GLOBAL, kind: organizations.name, ownerId: id, path: "slug", to: slug });
      const admin = await saveUser(
        tx,
        newUser(tx.stamp, { ...person, passwordHash, role: "admin", organizationId: id, language: call.language }),
      );
      const blank = {
        version: 1,
        state: "active" as const,
        createdAt: tx.stamp.at,
        settings: DEFAULT_SETTINGS,
        principalIds: [],
      };
      const organization: Organization = { ...blank, id, name, slug, adminIds: [admin.id] };
      tx.put(organizations, GLOBAL, organization);
      tx.audit.subjectId = id;
      return { ...present(organization), admin: presentUser(admin) };
    });
  },

  listOrganizations: (call) =>
    pageFrom(call, call.query, (range) => rowsIn(call, organizations, organizations.all(GLOBAL), range), present),

  getSettings: async ({ organization }) => ({ ...organization.settings, version: organization.version }),

  updateSettings: (call) =>
    commit(call, async (tx) => {
      const { version, ...patch } = call.body;
      const before = found(await tx.reads.get(organizations.at(GLOBAL, tx.scope)), "organization", tx.scope);
      checkVersion(before, version);
      const after = tx.putVersioned(organizations, GLOBAL, { ...before, settings: patched(before.settings, patch) });
      return { ...after.settings, version: after.version };
    }),
};
