/** Sends each request to its route. It needs no port. */

import { unreadable } from "../../serving/content.ts";
import { fileResponse } from "../../serving/http/file_response.ts";
import { findContent } from "../../serving/find_content.ts";
import { ownRouteOf, receive } from "../../serving/http/incoming.ts";
import {
  isReading,
  notAllowed,
  redirect,
  textResponse,
} from "../../serving/http/responses.ts";
import { FileError } from "../../workspace/files/files.ts";
import { missingResponse, pageResponse } from "../page/page.ts";
import type { PreviewRequest, PreviewServer } from "./context.ts";
import { followPage } from "./follow_page.ts";
import { isOwnHost, isOwnOrigin, isSocketRequest } from "./guards.ts";
import { serveOwn } from "./own_routes.ts";
import { proxy } from "./proxy.ts";

export function createHandler(
  server: PreviewServer,
): (request: Request) => Promise<Response> {
  return (request) =>
    server.patience.during(() => route(server, request)).catch((error) => {
      // The message may hold a disk path, so only the terminal gets it.
      server.log(`Cannot answer ${request.url}: ${error}`);
      return textResponse(500, "The preview failed; its terminal says why.");
    });
}

async function route(
  server: PreviewServer,
  request: Request,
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
  server.workspace.invalidate();
  const isUpdate = request.headers.has("x-preview-update");
  const incoming = {
    ...await receive(server, request),
    server,
    request,
    isUpdate,
    wantsMarks: request.headers.get("x-preview-update") === "marks",
  };
  incoming.wantsPage ||= isUpdate;
  const own = ownRouteOf(incoming);
  if (own !== undefined) return await serveOwn(incoming, own);
  if (isSocket && server.upstream) {
    return await proxy(incoming, server.upstream);
  }
  try {
    return await serveFolder(incoming);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return await pageResponse(incoming, unreadable(incoming.path, error));
  }
}

async function serveFolder(incoming: PreviewRequest): Promise<Response> {
  const { server: { upstream }, request, url, mount } = incoming;
  const found = await findContent(incoming);
  const followed = await followPage(incoming, found);
  if (followed) return followed;
  if (found.kind === "redirect") return redirect(found.to);
  if (found.kind === "app" && upstream) return await proxy(incoming, upstream);
  if (found.kind === "app" && url.pathname === "/") {
    return redirect(mount.base + url.search);
  }
  if (found.kind !== "content" && found.kind !== "bytes") {
    return await missingResponse(incoming, found.kind === "outside");
  }
  if (!isReading(request)) return notAllowed();
  return found.kind === "bytes"
    ? await fileResponse(request, found.entry)
    : await pageResponse(incoming, found);
}
