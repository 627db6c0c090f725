import { expect, inject } from "vitest";
import { createOrganization } from "./organization.ts";
import { startSystem } from "./system.ts";

export const newSystem = (overrides) => startSystem(inject("endpoint"), overrides);
export const setup = async (overrides) => createOrganization(await newSystem(overrides));

/** Expects a refusal with this status and code, and that the table is exactly as it was. */
export async function expectRefused(system, send, status, code) {
  const before = await system.dump();
  const answer = await send();
  expect([answer.status, answer.body?.code], answer.body?.detail).toEqual([status, code]);
  expect(await system.dump()).toEqual(before);
  return answer.body;
}
