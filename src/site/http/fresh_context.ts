/** What the site reads from Fresh's context. Another framework's has none of it, and needs none. */

import type { Route } from "../../serving/http/incoming.ts";
import { isReading } from "../../serving/http/responses.ts";

interface FreshContext {
  req: Request;
  /** The pattern of the route that the request has matched. */
  route?: unknown;
  config?: { basePath?: string; mode?: string };
}

export function routeIn({ route, config }: FreshContext): Route | undefined {
  if (typeof route !== "string") return undefined;
  return { basePath: config?.basePath?.replace(/\/$/, "") ?? "" };
}

/** Under Vite, Fresh's own `mode` says "production" also in development. */
const IS_IN_VITE_DEV =
  (import.meta as { env?: { DEV?: boolean } }).env?.DEV === true;

/** Fresh's development server reads each page as text, to add its styles. So there nothing is compressed. */
export function requestIn({ req, config }: FreshContext): Request {
  const isInDevelopment = IS_IN_VITE_DEV || config?.mode === "development";
  if (!isInDevelopment || !isReading(req)) return req;
  const headers = new Headers(req.headers);
  headers.delete("accept-encoding");
  return new Request(req.url, { method: req.method, headers });
}
