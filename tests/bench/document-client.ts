import { DynamoDBClient } from "@aws-sdk/client-dynamodb";
import { DynamoDBDocumentClient, GetCommand } from "@aws-sdk/lib-dynamodb";

// The yardstick for loading. It is only ever imported, never called.
export const handler = (config, input) =>
  DynamoDBDocumentClient.from(new DynamoDBClient(config)).send(new GetCommand(input));
