import { expect, test } from "vitest";
import { expectRefused, setup } from "../support/setup.ts";

async function costing(project) {
  const org = await setup();
  await org.admin.patch(`/materials/${org.material}`, { unitCost: 10 });
  const path = `/projects/${org.project}`;
  await org.admin.patch(path, project);
  await org.add(1_000);
  const confirm = (quantity, more) =>
    org.admin.send("POST", "/requests", org.requestBody(quantity, { confirm: true, ...more }));
  /** The figures must be the same before and after the stream has booked them. */
  const figures = async () => {
    const before = await org.admin.get(path);
    await org.system.drain();
    expect(await org.admin.all("/projects")).toContainEqual(before);
    return [before.committed, before.spent];
  };
  return { org, path, confirm, figures };
}

test("of two racing requests for the last of a budget, one is refused with the figures", async () => {
  const { org, confirm, figures } = await costing({ budget: 1_000 });
  await org.request(90);
  const answers = (await Promise.all([confirm(8), confirm(8)])).sort((first, second) => first.status - second.status);
  expect(answers.map(({ status }) => status)).toEqual([201, 409]);
  expect(answers[1].body).toMatchObject({
    code: "over_budget",
    detail: "Project P3 has used 980 of its budget of 1000. This request costs 80, which is 60 too much.",
  });
  expect([await figures(), (await confirm(2)).status]).toEqual([[980, 0], 201]);
});

test.each([{ budget: 1_000 }, { budget: null }])(
  "cancelling, returning and deleting a dispatch each give the right amount back: %j",
  async (project) => {
    const { org, figures } = await costing(project);
    const request = await org.request(50);
    await org.admin.patch(`/materials/${org.material}`, { unitCost: 99 });
    const dispatch = await org.receive(await org.dispatch(request, 30));
    expect(await figures()).toEqual([200, 300]);
    await org.giveBack(dispatch, 5);
    expect(await figures()).toEqual([200, 250]);
    await org.act(request, "cancel");
    expect(await figures()).toEqual([0, 250]);
    await org.admin.delete(`/dispatches/${dispatch.id}`);
    expect(await figures()).toEqual([0, 0]);
  },
);

test("what was just given back can be used at once, and a redraft takes its cost to its new project", async () => {
  const { org, confirm, figures } = await costing({ budget: 1_000 });
  const first = await org.request(100);
  await org.act(first, "redraft");
  await org.act(first, "confirm");
  await org.act(first, "redraft");
  const projectId = await org.newProject();
  await org.admin.patch(`/requests/${first.id}`, { projectId });
  await org.act(first, "confirm");
  expect([
    (await confirm(60)).status,
    await figures(),
    (await org.admin.get(`/projects/${projectId}`)).committed,
  ]).toEqual([201, [600, 0], 1_000]);
});

test("an admin's override needs a reason, which is audited, and a branch has none", async () => {
  const { org, path } = await costing({ budget: "0.3" });
  await org.admin.patch("/settings", { approval: "none" });
  await org.request(0.01);
  await org.request(0.02);
  const [branch, draft] = [await org.newUser(), await org.draft(1)];
  await expectRefused(org.system, () => branch.send("POST", `/requests/${draft.id}/submit`), 409, "over_budget");
  await expectRefused(
    org.system,
    () => org.admin.send("POST", `/requests/${draft.id}/confirm`, { overrideReason: " " }),
    422,
    "invalid_input",
  );
  await org.act(draft, "confirm", { overrideReason: "Storm damage" });
  expect((await org.admin.all(`/audit-log?requestId=${draft.id}`))[0].input.overrideReason).toBe("Storm damage");
  expect((await org.admin.get(path)).remaining).toBe(-10);
});

test("a cap that is set later counts what the project has already had", async () => {
  const { org, path, confirm } = await costing({});
  await org.receive(await org.dispatch(await org.request(6), 6));
  await org.system.drain();
  await org.request(1);
  const { caps } = await org.admin.patch(path, { caps: [{ materialId: org.material, quantity: 10 }] });
  expect(caps).toEqual([{ materialId: org.material, quantity: 10, used: 7 }]);
  await expectRefused(org.system, () => confirm(4), 409, "over_cap");
  expect((await confirm(3)).status).toBe(201);
});

test("a project without a limit is in no caller's transaction", async () => {
  const { org } = await costing({});
  const touched = [];
  org.system.intercept(({ input, send }) => {
    for (const action of input.TransactItems ?? [])
      touched.push(Object.values(action).map(({ Item, Key }) => `${(Item ?? Key).pk} ${(Item ?? Key).sk}`)[0]);
    return send();
  });
  await org.receive(await org.dispatch(await org.request(5), 5));
  expect(touched.length).toBeGreaterThan(10);
  expect(touched.filter((key) => key.includes(org.project))).toEqual([]);
});
