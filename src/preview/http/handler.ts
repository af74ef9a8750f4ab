/** Sends each request to its route. It needs no port. */

import { mountOf, pathUnder } from "../../folder/resolve.ts";
import { OWN_FOLDER } from "../page/html.ts";
import { findTarget, serveFolder } from "./folder_routes.ts";
import { isOwnHost, isOwnOrigin, isSocketRequest } from "./guards.ts";
import { serveOwn } from "./own_routes.ts";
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
  const config = await site.config.refresh();
  const mount = mountOf(site.root, config, site.placement);
  const visit = {
    site,
    request,
    config,
    mount,
    path: pathUnder(mount, pathname) ?? pathname.slice(1),
  };
  const own = mount.base + OWN_FOLDER;
  if (pathname.startsWith(own)) {
    return await serveOwn(visit, pathname.slice(own.length));
  }
  const target = isSocket && site.upstream
    ? { kind: "app" as const }
    : await findTarget(visit, pathname);
  return target.kind === "app" && site.upstream
    ? await proxy(visit, site.upstream)
    : await serveFolder(visit, target);
}
