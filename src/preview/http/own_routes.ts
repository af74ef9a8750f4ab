/** The routes under `/__preview/`. */

import { SCRIPT } from "../browser/script.ts";
import { renderDocument } from "../page/documents.ts";
import { renderTrial } from "../page/inspector.ts";
import { renderFiltered, renderTree } from "../page/tree.ts";
import { readBody } from "./body.ts";
import { isOwnOrigin, isSocketRequest } from "./guards.ts";
import { textResponse } from "./responses.ts";
import type { Site } from "./site.ts";

export const OWN_PREFIX = "/__preview/";

const MAX_BODY_BYTES = 256 * 1024;

export async function serveOwn(
  site: Site,
  request: Request,
  route: string,
): Promise<Response> {
  if (route === "script.js") {
    return textResponse(200, SCRIPT, "text/javascript");
  }
  if (route === "socket" && isSocketRequest(request)) {
    return openSocket(site, request);
  }
  if (request.method !== "POST" || (route !== "tree" && route !== "try")) {
    return textResponse(404, "Not found");
  }
  if (!isOwnOrigin(request)) return textResponse(403, "Foreign Origin");
  const bytes = await readBody(request.body, MAX_BODY_BYTES);
  if (!bytes) return textResponse(413, "This text is too long.");
  const text = new TextDecoder().decode(bytes);
  if (route === "tree") return await serveTree(site, text);
  const { settings } = await site.config.refresh();
  const trial = renderTrial(settings, await renderDocument(text, settings));
  return textResponse(200, trial.markup, "text/html");
}

function openSocket({ watcher, stopped }: Site, request: Request): Response {
  const { socket, response } = Deno.upgradeWebSocket(request);
  const close = (): void => socket.close(1000);
  const unsubscribe = watcher.subscribe((change) => {
    if (socket.readyState === WebSocket.OPEN) {
      socket.send(JSON.stringify(change));
    }
  });
  stopped.addEventListener("abort", close);
  socket.onclose = () => {
    unsubscribe();
    stopped.removeEventListener("abort", close);
  };
  if (stopped.aborted) close();
  else watcher.ready();
  return response;
}

async function serveTree(site: Site, body: string): Promise<Response> {
  let current: string, open: Set<string>, filter: string;
  try {
    const query = JSON.parse(body);
    [current, filter] = [String(query.current), String(query.filter ?? "")];
    open = new Set(query.open);
  } catch {
    return textResponse(400, "Expected JSON: { current, open, filter }");
  }
  await site.watcher.ready();
  const view = { ...site, current, open };
  const tree = filter ? renderFiltered(view, filter) : await renderTree(view);
  return textResponse(200, tree.markup, "text/html");
}
