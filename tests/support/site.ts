import { basename } from "node:path";
import { openNamed } from "../../src/disk/named_folder.ts";
import type { WatchOptions } from "../../src/disk/system_watcher.ts";
import { createHandler } from "../../src/preview/http/handler.ts";
import { openPreview } from "../../src/preview/server.ts";
import { createSite, type SiteOptions } from "../../src/site/mod.ts";
import { configOf, type Files, tempFolder, TICKET } from "./folder.ts";
import { linksOf } from "./html.ts";

export function clientOf(handler: (request: Request) => Promise<Response>) {
  return async (path: string, init?: RequestInit) => {
    const response = await handler(
      new Request(`http://127.0.0.1:8000${path}`, init),
    );
    const { status, headers } = response;
    return { status, headers, text: await response.text() };
  };
}

function docsFolder(files: Files) {
  const folder = tempFolder({ "deno.json": configOf(TICKET), ...files });
  Deno.mkdirSync(folder.path("docs"), { recursive: true });
  return folder;
}

/** The preview's handler on `docs/` of a temporary folder, with no port. */
export async function previewOf(
  files: Files,
  options:
    & {
      dir?: string;
      host?: string;
      upstream?: URL;
      base?: string;
      static?: string;
    }
    & WatchOptions = {},
) {
  const folder = docsFolder(files);
  const lines: string[] = [];
  const preview = await openPreview({
    host: "127.0.0.1",
    upstream: undefined,
    ...options,
    folder: openNamed(folder.path(options.dir ?? "docs"), "serve"),
    staticRoot: options.static && folder.path(options.static),
    log: (line) => lines.push(line),
  });
  const { watcher } = preview;
  return {
    folder,
    index: watcher.index,
    watcher,
    lines,
    get: clientOf(createHandler(preview)),
    async [Symbol.asyncDispose]() {
      await preview.close();
      folder[Symbol.dispose]();
    },
  };
}

/** The site on `docs/` of a temporary folder. */
export function siteOf(files: Files, options: Partial<SiteOptions> = {}) {
  const folder = docsFolder(files);
  const errors: string[] = [];
  const site = createSite({
    dir: folder.path("docs"),
    onError: ({ message }) => errors.push(message),
    ...options,
  });
  return {
    ...site,
    folder,
    errors,
    get: clientOf(site.fetch),
    [Symbol.dispose]: folder[Symbol.dispose],
  };
}

/** The links in a page's navigation. */
export function navigationOf(html: string) {
  return linksOf(/<div class="pv-tree">.*?<\/nav>/s.exec(html)![0]);
}

/** Replaces one of Deno's functions within a scope. */
export function replacing<Name extends "open" | "readDirSync">(
  name: Name,
  make: (real: typeof Deno[Name]) => typeof Deno[Name],
) {
  const real = Deno[name];
  Object.assign(Deno, { [name]: make(real) });
  return { [Symbol.dispose]: () => Object.assign(Deno, { [name]: real }) };
}

/** Notes the name of each file that is read, and fails for those in `failing`. */
export function watchReads() {
  const names: string[] = [];
  const failing = new Set<string>();
  const replaced = replacing("open", (open) => (path, options) => {
    const name = basename(String(path));
    names.push(name);
    return failing.has(name)
      ? Promise.reject(new Error("Too many open files (os error 24)"))
      : open(path, options);
  });
  return { names, failing, ...replaced };
}
