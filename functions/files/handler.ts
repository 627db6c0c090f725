import type { Api } from "../http/call.ts";
import { type HttpHandler, httpHandler } from "../http/serve.ts";
import { lambdaServices, onLambda, setting } from "../services.ts";
import { exportHandlers } from "./exporting/handlers.ts";
import { importHandlers } from "./importing/handlers.ts";
import { fileRoutes } from "./routes.ts";
import type { FileServices } from "./services.ts";

// The PDF, workbook and S3 libraries each take tens of megabytes, so each is loaded only by a call that needs it.
export const fileApi: Api<typeof fileRoutes, FileServices> = {
  routes: fileRoutes,
  handlers: {
    ...importHandlers,
    ...exportHandlers,
    printGuide: async (call) => (await import("./paper/guide.ts")).printGuide(call),
    printPickList: async (call) => (await import("./paper/pick-list.ts")).printPickList(call),
    printOrder: async (call) => (await import("./paper/purchase-order.ts")).printOrder(call),
    getOpenApi: async () => (await import("./openapi/document.ts")).openApiDocument(),
  },
};

function fileServices(): FileServices {
  const bucket = setting("EXPORT_BUCKET");
  return {
    ...lambdaServices(),
    appUrl: setting("APP_URL"),
    publish: async (file) => (await import("./bucket.ts")).publishTo(bucket)(file),
  };
}

export const handler: HttpHandler = onLambda(() => httpHandler(fileApi, fileServices()));
