import type { HttpApi } from "aws-cdk-lib/aws-apigatewayv2";
import type { Table } from "aws-cdk-lib/aws-dynamodb";
import type { Function as LambdaFunction } from "aws-cdk-lib/aws-lambda";
import { Construct } from "constructs";
import { SUBJECTS, type Subject } from "../../functions/routes.ts";
import { API_TIMEOUT_SECONDS, JOB_TIMEOUT_SECONDS, SWEEP_EVERY_SECONDS } from "../timing.ts";
import { type AccountSecrets, allowMail, connectAccounts } from "./accounts.ts";
import { createApi } from "./api.ts";
import { connectFiles } from "./files.ts";
import { createFunction } from "./function.ts";
import { createTable } from "./table.ts";
import { connectStream, schedule } from "./triggers.ts";
import { createWeb } from "./web.ts";

/** Lambda gives a full core at this size, which bcrypt and spreadsheets need. */
const FULL_CORE_MB = 1769;

export interface StocklineProps {
  /** An address that SES has verified. Without it no mail is sent. */
  mailFrom?: string | undefined;
  /** Addresses that may sign up as superadmins, with the generated setup code. */
  superadminEmails?: string[] | undefined;
}

export class Stockline extends Construct {
  readonly table: Table;
  readonly api: HttpApi;
  /** Serves the web app, and the API under /v1. */
  readonly url: string;
  readonly secrets: AccountSecrets;

  constructor(scope: Construct, id: string, props: StocklineProps = {}) {
    super(scope, id);
    const table = createTable(this);
    const subjectFunction = (subject: Subject): LambdaFunction =>
      createFunction(this, subject, {
        module: `${subject}/handler`,
        table,
        timeoutSeconds: API_TIMEOUT_SECONDS,
        memoryMb: subject === "accounts" || subject === "files" ? FULL_CORE_MB : undefined,
      });
    const subjects = Object.fromEntries(SUBJECTS.map((subject) => [subject, subjectFunction(subject)])) as Record<
      Subject,
      LambdaFunction
    >;
    const job = (name: string): LambdaFunction =>
      createFunction(this, name, { module: `jobs/${name}`, table, timeoutSeconds: JOB_TIMEOUT_SECONDS });
    const [stream, sweep] = [job("stream"), job("sweep")];
    connectStream(this, table, stream);
    schedule(this, "SweepSchedule", SWEEP_EVERY_SECONDS, sweep);
    schedule(this, "HourlySchedule", 3_600, job("hourly"));

    this.table = table;
    this.api = createApi(this, subjects);
    const web = createWeb(this, this.api);
    this.url = web.url;
    subjects.accounts.addEnvironment("DEPLOYMENT_SECRET", web.deploymentSecret);
    connectFiles(this, subjects.files, this.url);
    this.secrets = connectAccounts(this, subjects.accounts, props.superadminEmails ?? []);
    for (const sender of [stream, sweep]) if (props.mailFrom) allowMail(sender, props.mailFrom, this.url);
  }
}
