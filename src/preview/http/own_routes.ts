/** The routes under `__preview/`. */

import type { Change } from "../../disk/change.ts";
import { assetsAt } from "../../serving/http/assets.ts";
import { ownUrlOf } from "../../serving/http/incoming.ts";
import { renderContent } from "../../serving/rendered_page.ts";
import { textResponse } from "../../serving/http/responses.ts";
import { configAt } from "../../workspace/config/config.ts";
import { fileAt } from "../../workspace/files/locate.ts";
import {
  childOf,
  isPage,
  parentOf,
  pathOfUrl,
} from "../../workspace/files/paths.ts";
import { ANY_PAGE } from "../../workspace/scope.ts";
import { problemsOf } from "../../check/problems.ts";
import { SCRIPT } from "../browser/script.ts";
import { renderBacklinks } from "../page/backlinks.ts";
import { renderTrial } from "../page/inspector.ts";
import { missingResponse } from "../page/page.ts";
import { renderFiltered, renderTree } from "../page/tree.ts";
import { readBody } from "./body.ts";
import type { PreviewRequest, PreviewServer } from "./context.ts";
import { isOwnOrigin, isSocketRequest } from "./guards.ts";

const MAX_BODY_BYTES = 256 * 1024;

export async function serveOwn(
  incoming: PreviewRequest,
  route: string,
): Promise<Response> {
  const { server, request, url: { searchParams }, mount } = incoming;
  const asset = await (await assetsAt(ownUrlOf(incoming), SCRIPT)).at(route);
  if (asset) return await asset.send(request);
  // The page that asks, if it says so and is in the folder.
  const asked =
    pathOfUrl((searchParams.get("file") ?? "").replaceAll("%", "%25")) ?? "";
  const page = isPage(asked)
    ? await fileAt(server.workspace, mount.root, asked)
    : undefined;
  if (route === "outside") {
    return await missingResponse({
      ...incoming,
      path: searchParams.get("to") ?? "",
    }, true);
  }
  if (route === "problems") {
    const problems = page ? await problemsOf(server.workspace, page.file) : [];
    return textResponse(
      200,
      JSON.stringify(
        problems.map(({ code, message, span, subject }) => ({
          code,
          message,
          subject,
          ...span,
        })),
      ),
      "application/json",
    );
  }
  if (route === "backlinks") {
    const list = page ? await renderBacklinks(incoming, page.file) : undefined;
    return textResponse(200, list?.markup ?? "", "text/html");
  }
  if (route.split("/")[0] === "socket" && isSocketRequest(request)) {
    return openSocket(server, request);
  }
  if (request.method !== "POST" || (route !== "tree" && route !== "try")) {
    return textResponse(404, "Not found");
  }
  if (!isOwnOrigin(request)) return textResponse(403, "Foreign Origin");
  const bytes = await readBody(request.body, MAX_BODY_BYTES);
  if (!bytes) return textResponse(413, "This text is too long.");
  const text = new TextDecoder().decode(bytes);
  if (route === "tree") return await serveTree(incoming, text);
  return await serveTrial(incoming, text, page?.path);
}

/** Links the text as if it were that of the page at `path`. */
async function serveTrial(
  incoming: PreviewRequest,
  markdown: string,
  path = "<trial>",
): Promise<Response> {
  const { server: { workspace }, mount: { root } } = incoming;
  const { settings } = await configAt(workspace, childOf(root, parentOf(path)));
  const render = (file: string): ReturnType<typeof renderContent> =>
    renderContent(incoming, { kind: "content", file, markdown });
  const here = await render(path);
  const anywhere = settings.rules.some(({ paths }) => paths)
    ? await render(childOf(parentOf(path), ANY_PAGE))
    : here;
  return textResponse(
    200,
    renderTrial(settings, here, anywhere).markup,
    "text/html",
  );
}

function openSocket(
  { watcher, staticWatcher, stopped }: PreviewServer,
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
  { server: { workspace, watcher }, mount }: PreviewRequest,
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
  await watcher.ready();
  const view = { workspace, mount, watcher, current, open };
  const tree = filter ? renderFiltered(view, filter) : await renderTree(view);
  return textResponse(200, tree.markup, "text/html");
}
