import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { App, Stack } from "aws-cdk-lib";
import { Template } from "aws-cdk-lib/assertions";
import { Stockline } from "../../infra/stack/stockline.ts";

export function synthesize(props) {
  const outdir = mkdtempSync(join(tmpdir(), "stockline-cdk-"));
  const app = new App({ outdir });
  const stack = new Stack(app, "Test");
  const stockline = new Stockline(stack, "Stockline", props);
  const template = Template.fromStack(stack);
  const idOf = (name) => stack.getLogicalId(stockline.node.findChild(name).node.defaultChild);
  return { app, stack, outdir, template, idOf, resources: template.toJSON().Resources };
}
