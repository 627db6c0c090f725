import type { Project } from "../../domain/catalogue/project.ts";
import { newRecord } from "../../domain/catalogue/record.ts";
import { patched } from "../../domain/patch.ts";
import { toNumberOrNull } from "../../domain/quantity.ts";
import { projects } from "../books/collections.ts";
import type { Handlers } from "../http/call.ts";
import { pageFrom } from "../http/paging.ts";
import { commit } from "../table/commit.ts";
import { catalogueListing, patchRecord, readRecord, saveRecord } from "./records.ts";
import type { catalogueRoutes, ProjectView } from "./routes.ts";

function present(project: Project): ProjectView {
  return { ...project, budget: toNumberOrNull(project.budget) };
}

export const projectHandlers: Handlers<typeof catalogueRoutes, `${string}Project${string}`> = {
  async createProject(call) {
    const { body } = call;
    const project = await commit(call, (tx) =>
      saveRecord(tx, projects, patched<Project>({ ...newRecord(tx.stamp, body), budget: null }, body)),
    );
    return present(project);
  },

  async updateProject(call) {
    const project = await commit(call, async (tx) => {
      const { before, after } = await patchRecord(tx, projects, "project", call.params.id, call.body);
      return saveRecord(tx, projects, after, before);
    });
    return present(project);
  },

  getProject: async (call) => present(await readRecord(call, projects, "project", call.params.id)),
  listProjects: (call) => pageFrom(call, call.query, catalogueListing(call, projects, call.query), present),
};
