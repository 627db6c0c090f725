import { Duration, RemovalPolicy } from "aws-cdk-lib";
import { PolicyStatement } from "aws-cdk-lib/aws-iam";
import type { Function as LambdaFunction } from "aws-cdk-lib/aws-lambda";
import { BlockPublicAccess, Bucket } from "aws-cdk-lib/aws-s3";
import type { Construct } from "constructs";

/** Exports that are too large for Lambda's answer wait in this bucket. */
export function connectFiles(scope: Construct, files: LambdaFunction, appUrl: string): void {
  const bucket = new Bucket(scope, "Exports", {
    blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
    enforceSSL: true,
    lifecycleRules: [{ expiration: Duration.days(1) }],
    removalPolicy: RemovalPolicy.DESTROY,
    autoDeleteObjects: true,
  });
  files.addToRolePolicy(
    new PolicyStatement({ actions: ["s3:PutObject", "s3:GetObject"], resources: [bucket.arnForObjects("*")] }),
  );
  files.addEnvironment("EXPORT_BUCKET", bucket.bucketName).addEnvironment("APP_URL", appUrl);
}
