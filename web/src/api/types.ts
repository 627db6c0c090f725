import type * as z from "zod";
import type { ROUTE_TABLE } from "../../../functions/routes.ts";

type Table = typeof ROUTE_TABLE;
type AnyRoute = { [Subject in keyof Table]: Table[Subject][keyof Table[Subject]] }[keyof Table];

/** The route table by `METHOD /path`. Only its types are imported, so none of it is in the bundle. */
type Routes = { [Route in AnyRoute as `${Route["method"]} ${Route["path"]}`]: Route };

export type Endpoint = keyof Routes;

type ParamNames<Path> = Path extends `${string}{${infer Name}}${infer Rest}` ? Name | ParamNames<Rest> : never;

export type Body<E extends Endpoint> = Routes[E] extends { body: infer Schema } ? z.input<Schema> : never;
export type Answer<E extends Endpoint> = Routes[E] extends { answer: infer Schema } ? z.output<Schema> : undefined;
export type Query<E extends Endpoint> = Routes[E] extends { query: infer Schema }
  ? { [Name in keyof z.input<Schema>]?: string | number | boolean | null | undefined }
  : never;

export type Args<E extends Endpoint> = Record<ParamNames<E>, string> & { query?: Query<E>; body?: Body<E> };

export type ListEndpoint = {
  [E in Endpoint]: Answer<E> extends { nextCursor: unknown; items: unknown } ? E : never;
}[Endpoint];
export type Item<E extends ListEndpoint> = Answer<E> extends { items: (infer One)[] } ? One : never;

export type Session = Answer<"GET /session">;
export type User = Item<"GET /users">;
export type Warehouse = Item<"GET /warehouses">;
export type Project = Item<"GET /projects">;
export type Material = Item<"GET /materials">;
export type StockRequest = Item<"GET /requests">;
export type Line = StockRequest["lines"][number];
export type Dispatch = Item<"GET /dispatches">;
export type Order = Item<"GET /purchase-orders">;
