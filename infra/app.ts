import { App, CfnOutput, Stack } from "aws-cdk-lib";
import { Stockline } from "./stack/stockline.ts";

const app = new App({ outdir: process.env.CDK_OUTDIR ?? "cdk.out", analyticsReporting: false });
const stack = new Stack(app, "Stockline");
const stockline = new Stockline(stack, "Stockline");
new CfnOutput(stack, "Url", { value: stockline.api.apiEndpoint });
new CfnOutput(stack, "FirstPasswordSecret", { value: stockline.firstPassword.secretArn });
app.synth();
