import { HttpApi, HttpMethod } from "aws-cdk-lib/aws-apigatewayv2";
import { HttpLambdaIntegration } from "aws-cdk-lib/aws-apigatewayv2-integrations";
import type { IFunction } from "aws-cdk-lib/aws-lambda";
import type { Construct } from "constructs";
import { API_PREFIX } from "../../functions/http/route.ts";
import { ALL_ROUTES, FALLBACK_SUBJECT, SUBJECTS, type Subject } from "../../functions/routes.ts";

export function createApi(scope: Construct, functions: Record<Subject, IFunction>): HttpApi {
  // A permission for each route would overflow a function's 20 KB resource policy.
  const integrations = Object.fromEntries(
    SUBJECTS.map((subject) => [
      subject,
      new HttpLambdaIntegration(subject, functions[subject], { scopePermissionToRoute: false }),
    ]),
  ) as Record<Subject, HttpLambdaIntegration>;
  const api = new HttpApi(scope, "Api", { defaultIntegration: integrations[FALLBACK_SUBJECT] });
  for (const { subject, route } of ALL_ROUTES) {
    api.addRoutes({
      path: API_PREFIX + route.path,
      methods: [HttpMethod[route.method]],
      integration: integrations[subject],
    });
  }
  return api;
}
