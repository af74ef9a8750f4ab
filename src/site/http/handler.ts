/** From a request to a response, through the cache. */

import { LRUCache } from "lru-cache";
import { FileError } from "../../workspace/files/files.ts";
import { baseOf } from "../../workspace/scope.ts";
import {
  type CachedResponse,
  notFoundResponse,
  responseFor,
} from "./cached_response.ts";
import type { NotedFiles } from "../../serving/noted_files.ts";
import {
  baseInApp,
  receive,
  type Route,
  wantsPage,
} from "../../serving/http/incoming.ts";
import {
  isReading,
  notAllowed,
  redirect,
  textResponse,
} from "../../serving/http/responses.ts";
import type { Server } from "../../serving/server.ts";
import type { SiteOptions } from "../types.ts";

/** The app around the site. */
export interface App {
  next(): Response | Promise<Response>;
  /** The route, if the app's router sent the request here. */
  route: Route | undefined;
}

/**
 * Answers a request. What is not the site's goes on to the app, or gets the
 * site's own 404 if there is none.
 */
export type Handler<Context> = (
  request: Request,
  context: Context,
  app?: App,
) => Promise<Response>;

const CACHE_BYTES = 48 * 1024 * 1024;
/** About what the objects around a cached response weigh. */
const ENTRY_BYTES = 1024;
/** The cache's key for the 404 page. No address has it, since those start with `/`. */
const NOT_FOUND = "404";

/** The path and the query. This is cheaper than to parse the URL. */
function addressOf({ url }: Request): string {
  return url.slice(url.indexOf("/", "https://".length));
}

export function createHandler<Context>(
  server: Server,
  { checkForChanges }: NotedFiles,
  options: SiteOptions<Context>,
): Handler<Context> {
  const { workspace, report, patience } = server;
  const cache = new LRUCache<
    string,
    { response: CachedResponse<Context>; epoch: object; wantsPage: boolean }
  >({ maxSize: CACHE_BYTES });

  function fromCache(
    request: Request,
    key: string,
  ): CachedResponse<Context> | undefined {
    const entry = cache.get(key);
    if (entry?.epoch !== workspace.epoch) return undefined;
    const isForOther = entry.response.varies &&
      entry.wantsPage !== wantsPage(request);
    return isForOther ? undefined : entry.response;
  }

  async function workOut(
    request: Request,
    key: string,
    route: Route | undefined,
  ): Promise<CachedResponse<Context>> {
    const { epoch } = workspace;
    const incoming = await receive(server, request, route);
    const make = key === NOT_FOUND ? notFoundResponse : responseFor;
    const response = await make(incoming, options.layout);
    if (!response.isUncacheable) {
      const entry = { response, epoch, wantsPage: wantsPage(request) };
      const size = response.size + 2 * key.length + ENTRY_BYTES;
      cache.set(key, entry, { size });
    }
    return response;
  }

  /**
   * The response for an address, from the cache if it can. Nothing, if that is
   * not the site's.
   */
  async function respond(
    request: Request,
    context: Context,
    app: App | undefined,
    address: string,
  ): Promise<Response | undefined> {
    const checking = checkForChanges();
    if (checking) await checking;
    const key = app?.route ? `route ${app.route.basePath} ${address}` : address;
    try {
      const response = fromCache(request, key) ??
        await patience.during(() => workOut(request, key, app?.route));
      return await response.send(request, context, app !== undefined);
    } catch (error) {
      // It has been deleted since it was found.
      const isGone = error instanceof FileError && error.kind === "missing";
      if (isGone && address !== NOT_FOUND) return undefined;
      throw error;
    }
  }

  async function respondNotFound(
    request: Request,
    context: Context,
  ): Promise<Response> {
    const { mount, url } = await receive(server, request);
    return url.pathname === "/" && mount.base !== "/"
      ? redirect(mount.base + url.search)
      : (await respond(request, context, undefined, NOT_FOUND))!;
  }

  const onlyBase = options.base !== undefined && options.static === undefined
    ? baseOf(options.base)
    : "/";

  /**
   * Whether an address is the app's by its path alone. Such requests then cost
   * nothing, and a bad configuration leaves them alone.
   */
  function isSurelyApps(address: string, { route }: App): boolean {
    const path = address.split("?", 1)[0];
    return !`${path}/`.startsWith(baseInApp(onlyBase, route));
  }

  return async (request, context, app) => {
    if (!isReading(request)) return app ? await app.next() : notAllowed();
    const address = addressOf(request);
    if (app && isSurelyApps(address, app)) return await app.next();
    try {
      const response = await respond(request, context, app, address);
      if (response) return response;
      if (!app) return await respondNotFound(request, context);
    } catch (error) {
      const isOwn = error instanceof Error && !(error instanceof FileError);
      const cause = error instanceof Error ? error.message : error;
      report(isOwn ? error : new Error(`Cannot show ${address}: ${cause}`));
      // The message may hold a path on disk, so no reader gets it.
      return textResponse(500, "This page cannot be shown.");
    }
    return await app.next();
  };
}
