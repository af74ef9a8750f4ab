import { openConfig } from "../../src/folder/config_store.ts";
import type { WatchFs } from "../../src/folder/system_watcher.ts";
import { createWatcher } from "../../src/folder/watcher.ts";
import { createHandler } from "../../src/preview/http/handler.ts";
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
  const watcher = createWatcher(root, config, log, options.watchFs);
  const handler = createHandler({
    root,
    home: undefined,
    host: options.host ?? "127.0.0.1",
    upstream: options.upstream,
    config,
    watcher,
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
    index: watcher.index,
    watcher,
    lines,
    get,
    async [Symbol.asyncDispose]() {
      await watcher.close();
      folder[Symbol.dispose]();
    },
  };
}
