import type { Api } from "../http/call.ts";
import { type HttpHandler, httpHandler } from "../http/serve.ts";
import { lambdaServices, onLambda } from "../services.ts";
import { materialHandlers } from "./materials.ts";
import { projectHandlers } from "./projects.ts";
import { catalogueRoutes } from "./routes.ts";
import { warehouseHandlers } from "./warehouses.ts";

export const catalogueApi: Api<typeof catalogueRoutes> = {
  routes: catalogueRoutes,
  handlers: { ...warehouseHandlers, ...projectHandlers, ...materialHandlers },
};

export const handler: HttpHandler = onLambda(() => httpHandler(catalogueApi, lambdaServices()));
