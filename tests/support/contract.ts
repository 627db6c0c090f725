import assert from "node:assert/strict";
import { matchRoute } from "../../infra/local/gateway.ts";

/** Fails unless an answer has exactly the fields that its route declares. */
export function checkAgainstContract(request, result, json) {
  const answer = matchRoute(request.method, request.url.split("?")[0])?.row.route.answer;
  if (answer && result.statusCode < 300) assert.deepEqual(json, answer.parse(json));
}
