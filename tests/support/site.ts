import { openConfig } from "../../src/folder/config_store.ts";
import { openRoot } from "../../src/folder/root.ts";
import type { WatchOptions } from "../../src/folder/system_watcher.ts";
import { createWatcher } from "../../src/folder/watcher.ts";
import { createHandler } from "../../src/preview/http/handler.ts";
import { configOf, type Files, tempFolder, TICKET } from "./folder.ts";

/** The preview's handler on `docs/` of a temporary folder, with no port. */
export async function openSite(
  files: Files,
  options:
    & { host?: string; upstream?: URL; base?: string; static?: string }
    & WatchOptions = {},
) {
  const folder = tempFolder({ "deno.json": configOf(TICKET), ...files });
  Deno.mkdirSync(folder.path("docs"), { recursive: true });
  const root = openRoot(folder.path("docs"), "serve");
  const lines: string[] = [];
  const log = (line: string) => lines.push(line);
  const config = await openConfig(root, undefined);
  const watcher = createWatcher(root, config, log, options);
  const handler = createHandler({
    root,
    placement: {
      base: options.base,
      staticRoot: options.static && folder.path(options.static),
      hasApp: Boolean(options.upstream),
    },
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
