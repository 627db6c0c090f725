import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { Validator } from "@seriousme/openapi-schema-validator";
import { generateApi } from "swagger-typescript-api";
import { expect, onTestFinished, test } from "vitest";
import { ALL_ROUTES } from "../../functions/routes.ts";
import { apiListener, listen } from "../../infra/local/server.ts";
import { expectToFit } from "../support/contract.ts";
import { PASSWORD } from "../support/organization.ts";
import { newSystem, setup } from "../support/setup.ts";

test("a standard validator accepts the document, and every example is valid", async () => {
  const document = await (await newSystem()).as().get("/openapi.json");
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
  for (const { name, route } of ALL_ROUTES) {
    const { requestBody, responses } = document.paths[`/v1${route.path}`][route.method.toLowerCase()];
    if (route.body)
      expect(route.body.safeParse(requestBody.content["application/json"].example).error, name).toBeUndefined();
    for (const part of [requestBody, ...Object.values(responses)]) {
      const json = part?.content?.["application/json"];
      if (json) expectToFit(json.schema, json.example, `The example of ${name}`);
    }
  }
});

test("a client generated from the document runs the main job", async () => {
  const org = await setup();
  const { server, serve } = await listen(0);
  serve(apiListener(org.system.functions.gateway));
  const folder = resolve("test-results/generated-client");
  onTestFinished(() => {
    server.close().closeAllConnections();
    rmSync(folder, { recursive: true });
  });
  const { files } = await generateApi({
    spec: await org.admin.get("/openapi.json"),
    output: false,
    silent: true,
    unwrapResponseData: true,
  });
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/client.ts`, files[0].fileContent);
  const { Api } = await import(`${folder}/client.ts`);
  const client = new Api({
    baseUrl: `http://127.0.0.1:${server.address().port}`,
    securityWorker: (token) => ({ headers: { authorization: `Bearer ${token}` } }),
  });
  const { v1 } = client;

  client.setSecurityData((await v1.signIn({ login: org.email, password: PASSWORD })).token);
  const request = await v1.createRequest(org.requestBody(5, { confirm: true }));
  await v1.createStockEntry({ kind: "add", warehouseId: org.principal, lines: org.lines(5) });
  await org.system.drain();
  const dispatch = await v1.createDispatch(org.dispatchBody(request, 5));
  await v1.receiveDispatch(dispatch.id, {});
  expect([(await v1.getRequest(request.id)).state, (await v1.getStock(org.site, org.material)).onHand]).toEqual([
    "done",
    5,
  ]);
});
