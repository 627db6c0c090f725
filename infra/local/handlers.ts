import { accountApi } from "../../functions/accounts/handler.ts";
import type { AccountServices } from "../../functions/accounts/services.ts";
import { activityApi } from "../../functions/activity/handler.ts";
import { catalogueApi } from "../../functions/catalogue/handler.ts";
import { dispatchApi } from "../../functions/dispatches/handler.ts";
import { fileApi } from "../../functions/files/handler.ts";
import type { FileServices } from "../../functions/files/services.ts";
import { httpHandler } from "../../functions/http/serve.ts";
import { type HourlyHandler, hourlyHandler } from "../../functions/jobs/hourly.ts";
import { type StreamHandler, streamHandler } from "../../functions/jobs/stream.ts";
import { type SweepReport, sweepHandler } from "../../functions/jobs/sweep.ts";
import { purchasingApi } from "../../functions/purchasing/handler.ts";
import { requestApi } from "../../functions/requests/handler.ts";
import { stockApi } from "../../functions/stock/handler.ts";
import { JOB_TIMEOUT_SECONDS } from "../timing.ts";
import { type Gateway, gatewayTo } from "./gateway.ts";
import { lambdaContext } from "./lambda.ts";

export type LocalServices = AccountServices & FileServices;

export interface Functions {
  gateway: Gateway;
  stream: StreamHandler;
  hourly: HourlyHandler;
  sweep(): Promise<SweepReport>;
}

/** Every Lambda function of the stack, in this process. */
export function localFunctions(services: LocalServices): Functions {
  const sweep = sweepHandler(services);
  return {
    gateway: gatewayTo({
      accounts: httpHandler(accountApi, services),
      activity: httpHandler(activityApi, services),
      catalogue: httpHandler(catalogueApi, services),
      stock: httpHandler(stockApi, services),
      requests: httpHandler(requestApi, services),
      purchasing: httpHandler(purchasingApi, services),
      files: httpHandler(fileApi, services),
      dispatches: httpHandler(dispatchApi, services),
    }),
    stream: streamHandler(services),
    hourly: hourlyHandler(services),
    sweep: () => sweep({}, lambdaContext(JOB_TIMEOUT_SECONDS * 1000)),
  };
}
