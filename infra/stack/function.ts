import { join } from "node:path";
import { Duration, Stage } from "aws-cdk-lib";
import type { ITable } from "aws-cdk-lib/aws-dynamodb";
import { Architecture, Code, Function as LambdaFunction, Runtime } from "aws-cdk-lib/aws-lambda";
import type { Construct } from "constructs";
import { bundleFunction } from "./bundle.ts";

export interface FunctionProps {
  /** Its path under functions/. */
  module: string;
  table: ITable;
  timeoutSeconds: number;
  memoryMb?: number | undefined;
}

export function createFunction(scope: Construct, id: string, props: FunctionProps): LambdaFunction {
  const folder = join(Stage.of(scope)?.outdir ?? "cdk.out", "bundles", id);
  bundleFunction(props.module, folder);
  const lambda = new LambdaFunction(scope, id, {
    runtime: Runtime.NODEJS_24_X,
    architecture: Architecture.ARM_64,
    handler: "index.handler",
    code: Code.fromAsset(folder),
    timeout: Duration.seconds(props.timeoutSeconds),
    memorySize: props.memoryMb ?? 1024,
    environment: { TABLE_NAME: props.table.tableName },
  });
  props.table.grantReadWriteData(lambda);
  return lambda;
}
