import { startDatabase } from "../../infra/local/database.ts";

export default async function setup(project) {
  const database = await startDatabase();
  project.provide("endpoint", database.endpoint);
  return database.stop;
}
