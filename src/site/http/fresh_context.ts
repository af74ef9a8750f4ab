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

/**
 * Whether Vite's development server runs. Under Vite, Fresh's own `mode` says
 * "production" even then.
 */
const IS_IN_VITE_DEV =
  (import.meta as { env?: { DEV?: boolean } }).env?.DEV === true;

/**
 * The request to answer. In development it asks for no compression, since Fresh
 * then reads each page as text to add its styles.
 */
export function requestIn({ req, config }: FreshContext): Request {
  const isInDevelopment = IS_IN_VITE_DEV || config?.mode === "development";
  if (!isInDevelopment || !isReading(req)) return req;
  const headers = new Headers(req.headers);
  headers.delete("accept-encoding");
  return new Request(req.url, { method: req.method, headers });
}
