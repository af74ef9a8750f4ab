/** The routes under `__preview/`. */

import type { Change } from "../../folder/change.ts";
import { SCRIPT } from "../browser/script.ts";
import { renderTrial } from "../page/inspector.ts";
import { renderFiltered, renderTree } from "../page/tree.ts";
import { readBody } from "./body.ts";
import { serveFolder } from "./folder_routes.ts";
import { isOwnOrigin, isSocketRequest } from "./guards.ts";
import { serveMermaid } from "./mermaid.ts";
import { renderFor, textResponse } from "./responses.ts";
import type { Site, Visit } from "./site.ts";

const MAX_BODY_BYTES = 256 * 1024;

export async function serveOwn(visit: Visit, route: string): Promise<Response> {
  const { site, request, config: { settings } } = visit;
  if (route === "mermaid.js") return await serveMermaid();
  if (route === "outside") {
    return await serveFolder({
      ...visit,
      path: new URL(request.url).searchParams.get("to") ?? "",
    }, { kind: "outside" });
  }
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
  if (route === "tree") return await serveTree(visit, text);
  const trial = renderTrial(settings, await renderFor(visit, text, ""));
  return textResponse(200, trial.markup, "text/html");
}

function openSocket(
  { watcher, staticWatcher, stopped }: Site,
  request: Request,
): Response {
  const { socket, response } = Deno.upgradeWebSocket(request);
  const close = (): void => socket.close(1000);
  function send(change: Change): void {
    if (socket.readyState === WebSocket.OPEN) {
      socket.send(JSON.stringify(change));
    }
  }
  const subscriptions = [
    watcher.subscribe(send),
    staticWatcher?.subscribe(send),
  ];
  stopped.addEventListener("abort", close);
  socket.onclose = () => {
    for (const unsubscribe of subscriptions) unsubscribe?.();
    stopped.removeEventListener("abort", close);
  };
  if (stopped.aborted) close();
  else for (const one of [watcher, staticWatcher]) one?.ready();
  return response;
}

async function serveTree(
  { site, mount }: Visit,
  body: string,
): Promise<Response> {
  let current: string, open: Set<string>, filter: string;
  try {
    const query = JSON.parse(body);
    [current, filter] = [String(query.current), String(query.filter ?? "")];
    open = new Set(query.open);
  } catch {
    return textResponse(400, "Expected JSON: { current, open, filter }");
  }
  await site.watcher.ready();
  const view = { mount, watcher: site.watcher, current, open };
  const tree = filter ? renderFiltered(view, filter) : await renderTree(view);
  return textResponse(200, tree.markup, "text/html");
}
