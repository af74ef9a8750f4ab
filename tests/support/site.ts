import { openConfig } from "../../src/preview/config/store.ts";
import { createPageIndex } from "../../src/preview/files/page_index.ts";
import { createHandler } from "../../src/preview/http/handler.ts";
import type { WatchFs } from "../../src/preview/live/folder_watcher.ts";
import { createLive } from "../../src/preview/live/live.ts";
import { configOf, type Files, tempFolder, TICKET } from "./folder.ts";

/** The preview's handler on `docs/` of a temporary folder, with no port. */
export async function openSite(
  files: Files,
  options: { host?: string; upstream?: URL; watchFs?: WatchFs } = {},
) {
  const folder = tempFolder({ "deno.json": configOf(TICKET), ...files });
  const root = folder.path("docs");
  Deno.mkdirSync(root, { recursive: true });
  const lines: string[] = [];
  const log = (line: string) => lines.push(line);
  const config = await openConfig(root, undefined);
  const index = createPageIndex(root);
  const live = createLive(root, index, config, log, options.watchFs);
  const handler = createHandler({
    root,
    home: undefined,
    host: options.host ?? "127.0.0.1",
    upstream: options.upstream,
    config,
    index,
    live,
    log,
    stopped: new AbortController().signal,
  });

  async function get(path: string, init?: RequestInit) {
    const response = await handler(
      new Request(`http://127.0.0.1:8000${path}`, init),
    );
    const { status, headers } = response;
    return { status, headers, text: await response.text() };
  }

  return {
    folder,
    handler,
    index,
    live,
    lines,
    get,
    async [Symbol.asyncDispose]() {
      await live.close();
      folder[Symbol.dispose]();
    },
  };
}
