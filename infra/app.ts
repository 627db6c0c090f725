import { App, CfnOutput, Stack } from "aws-cdk-lib";
import { listOf } from "../functions/accounts/services.ts";
import { Stockline } from "./stack/stockline.ts";

const { env } = process;
const app = new App({ outdir: env.CDK_OUTDIR ?? "cdk.out", analyticsReporting: false });
const stack = new Stack(app, "Stockline");
const { url, secrets } = new Stockline(stack, "Stockline", {
  mailFrom: env.STOCKLINE_MAIL_FROM,
  superadminEmails: listOf(env.STOCKLINE_SUPERADMIN_EMAILS),
});
new CfnOutput(stack, "Url", { value: url });
new CfnOutput(stack, "FirstPasswordSecret", { value: secrets.firstPassword.secretArn });
if (secrets.setupCode) new CfnOutput(stack, "SetupCodeSecret", { value: secrets.setupCode.secretArn });
app.synth();
