import type { HttpApi } from "aws-cdk-lib/aws-apigatewayv2";
import type { Table } from "aws-cdk-lib/aws-dynamodb";
import type { Function as LambdaFunction } from "aws-cdk-lib/aws-lambda";
import { Secret } from "aws-cdk-lib/aws-secretsmanager";
import { Construct } from "constructs";
import { SUBJECTS, type Subject } from "../../functions/routes.ts";
import { API_TIMEOUT_SECONDS, JOB_TIMEOUT_SECONDS } from "../timing.ts";
import { createApi } from "./api.ts";
import { createFunction } from "./function.ts";
import { createTable } from "./table.ts";
import { connectStream, scheduleSweep } from "./triggers.ts";

/** Lambda gives a full core at this size, which bcrypt needs. */
const FULL_CORE_MB = 1769;

export class Stockline extends Construct {
  readonly table: Table;
  readonly api: HttpApi;
  readonly firstPassword: Secret;

  constructor(scope: Construct, id: string) {
    super(scope, id);
    const table = createTable(this);
    const subjectFunction = (subject: Subject): LambdaFunction =>
      createFunction(this, subject, {
        module: `${subject}/handler`,
        table,
        timeoutSeconds: API_TIMEOUT_SECONDS,
        memoryMb: subject === "accounts" ? FULL_CORE_MB : undefined,
      });
    const subjects = Object.fromEntries(SUBJECTS.map((subject) => [subject, subjectFunction(subject)])) as Record<
      Subject,
      LambdaFunction
    >;
    const job = (name: string): LambdaFunction =>
      createFunction(this, name, { module: `jobs/${name}`, table, timeoutSeconds: JOB_TIMEOUT_SECONDS });
    connectStream(this, table, job("stream"));
    scheduleSweep(this, job("sweep"));

    this.table = table;
    this.api = createApi(this, subjects);
    this.firstPassword = new Secret(this, "FirstPassword", {
      description: "The password for the first sign-in as superadmin",
      generateSecretString: { passwordLength: 32, excludePunctuation: true },
    });
    this.firstPassword.grantRead(subjects.accounts);
    subjects.accounts.addEnvironment("FIRST_PASSWORD_SECRET", this.firstPassword.secretArn);
  }
}
