/** Sends each request to its route. It needs no port. */

import { settle } from "../../disk/settle.ts";
import { findContent, type Found } from "../../site/content.ts";
import {
  fileResponse,
  isReading,
  notAllowed,
  redirect,
  textResponse,
} from "../../site/responses.ts";
import { ownRouteOf, receive } from "../../site/server.ts";
import { childOf, indexPagesOf } from "../../workspace/files/paths.ts";
import { missingResponse, pageResponse } from "../page/page.ts";
import type { PreviewRequest, PreviewServer } from "./context.ts";
import { isOwnHost, isOwnOrigin, isSocketRequest } from "./guards.ts";

export function createHandler(
  server: PreviewServer,
): (request: Request) => Promise<Response> {
  let hasShownPage = false;
  return (request) => {
    // A browser's first page comes without colours, and gets them once it has connected.
    const isHurried = !hasShownPage &&
      request.headers.get("sec-fetch-dest") === "document";
    hasShownPage ||= isHurried && request.headers.has("user-agent");
    return route(server, request, isHurried).catch((error) => {
      // The message may hold a disk path, so only the terminal gets it.
      server.log(`Cannot answer ${request.url}: ${error}`);
      return textResponse(500, "The preview failed; its terminal says why.");
    });
  };
}

/** What was there a moment ago may be in the middle of a save. */
function findSaved(incoming: PreviewRequest): Promise<Found> {
  const {
    server: { workspace, watcher: { index } },
    url,
    mount,
    path,
    isUpdate,
  } = incoming;
  const wasThere = isUpdate || index.has(path);
  // While the README is saved, neither index.md nor a listing stands in for it.
  const showsFolder = url.pathname.endsWith("/") && !mount.home &&
    !url.searchParams.has("list") && !url.searchParams.has("q");
  const known = (): string | undefined =>
    indexPagesOf(index.get(path)?.files ?? [])[0];
  let tries = 0;
  return settle(() => {
    if (tries++ > 0) workspace.forget();
    return findContent(incoming);
  }, (found) => {
    if (found.kind === "bytes") return true;
    if (found.kind !== "content") return !wasThere;
    const usual = showsFolder && known();
    // Behind a symbolic link, the file has another name.
    const isStandIn = usual && found.file !== childOf(path, usual) &&
      (found.file === undefined ||
        index.get(path)!.files.some((name) =>
          found.file === childOf(path, name)
        ));
    return !found.isUnsettled && !isStandIn;
  });
}

async function route(
  server: PreviewServer,
  request: Request,
  isHurried: boolean,
): Promise<Response> {
  if (!isOwnHost(request, server.host)) {
    return textResponse(
      403,
      "Foreign Host. To use this name, give it as --host.",
    );
  }
  const isSocket = isSocketRequest(request);
  if (isSocket && !isOwnOrigin(request)) {
    return textResponse(403, "Foreign Origin");
  }
  // An author must never see an old page, whatever the watcher has missed.
  server.workspace.forget();
  const isUpdate = request.headers.has("x-preview-update");
  const incoming = {
    ...await receive(server, request),
    server,
    request,
    isUpdate,
    isHurried,
  };
  incoming.wantsPage ||= isUpdate;
  const own = ownRouteOf(incoming);
  if (own !== undefined) {
    return await (await import("./own_routes.ts")).serveOwn(incoming, own);
  }

  const { upstream } = server;
  const found: Found = isSocket && upstream
    ? { kind: "app" }
    : await findSaved(incoming);
  if (found.kind === "redirect") return redirect(found.to);
  if (found.kind === "app" && upstream) {
    return await (await import("./proxy.ts")).proxy(incoming, upstream);
  }
  if (found.kind === "app" && incoming.url.pathname === "/") {
    return redirect(incoming.mount.base + incoming.url.search);
  }
  if (found.kind !== "content" && found.kind !== "bytes") {
    return await missingResponse(incoming, found.kind === "outside");
  }
  if (!isReading(request)) return notAllowed();
  return await (found.kind === "bytes"
    ? fileResponse(request, found.entry)
    : pageResponse(incoming, found));
}
