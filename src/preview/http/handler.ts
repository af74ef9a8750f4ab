/** Sends each request to its route. It needs no port. */

import { pathOfUrl } from "../../folder/paths.ts";
import { serveFolder, serveNotFound } from "./folder_routes.ts";
import { isOwnHost, isOwnOrigin, isSocketRequest } from "./guards.ts";
import { OWN_PREFIX, serveOwn } from "./own_routes.ts";
import { proxy } from "./proxy.ts";
import { textResponse } from "./responses.ts";
import type { Site } from "./site.ts";

export function createHandler(
  site: Site,
): (request: Request) => Promise<Response> {
  return (request) =>
    route(site, request).catch((error) => {
      // The message may hold a disk path, so only the terminal gets it.
      site.log(`Cannot answer ${request.url}: ${error}`);
      return textResponse(500, "The preview failed; its terminal says why.");
    });
}

async function route(site: Site, request: Request): Promise<Response> {
  if (!isOwnHost(request, site.host)) {
    return textResponse(
      403,
      "Foreign Host. To use this name, give it as --host.",
    );
  }
  const isSocket = isSocketRequest(request);
  if (isSocket && !isOwnOrigin(request)) {
    return textResponse(403, "Foreign Origin");
  }
  const { pathname } = new URL(request.url);
  if (pathname.startsWith(OWN_PREFIX)) {
    return await serveOwn(site, request, pathname.slice(OWN_PREFIX.length));
  }
  const path = pathOfUrl(pathname);
  const visit = { site, request, path: path ?? pathname.slice(1) };
  const own = path === undefined || isSocket
    ? undefined
    : await serveFolder(visit);
  if (own) return own;
  return site.upstream
    ? await proxy(visit, site.upstream)
    : await serveNotFound(visit);
}
