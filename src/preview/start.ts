/** Puts the parts of the preview together, and listens. */

import { BASE } from "../config/settings.ts";
import { openFolder, openNamed } from "../disk/named_folder.ts";
import { fileNamed } from "../disk/paths.ts";
import {
  attempt,
  checkShape,
  checkValue,
  FUNCTION,
  OBJECT,
  STRING,
} from "../shape/checks.ts";
import { describe, plainLine } from "../shape/wording.ts";
import { urlOf } from "../workspace/files/paths.ts";
import { servedMount } from "../workspace/scope.ts";
import { createHandler } from "./http/handler.ts";
import { openPreview } from "./server.ts";

/**
 * The options of `startPreview`, which are those of the command line.
 *
 * @example
 * ```ts
 * import type { PreviewOptions } from "@x/linkify-rules/serve";
 *
 * const options: PreviewOptions = { dir: "docs", log: console.log };
 * ```
 */
export interface PreviewOptions {
  /** The folder to serve, or one file in it. The default is the current one. */
  dir?: string;
  /** The port, or `0` for any. The default is 8000, or the next free one. */
  port?: number;
  /** The address to listen on. The default is `127.0.0.1`. */
  host?: string;
  /** The configuration file. The default is the nearest with our key. */
  config?: string;
  /** The origin that gets what the folder does not have. */
  proxy?: string;
  /** The path that the folder and the preview's own routes stand under, such as `/docs/`. */
  base?: string;
  /** A folder whose files are served at `/`. */
  static?: string;
  /** Gets the lines that the command prints. The default is silence. */
  log?: (line: string) => void;
}

/**
 * A running preview.
 *
 * @example
 * ```ts
 * import { type Preview, startPreview } from "@x/linkify-rules/serve";
 *
 * await using preview: Preview = await startPreview({ dir: "docs", port: 0 });
 * ```
 */
export interface Preview extends AsyncDisposable {
  /** The address of the first page. */
  url: string;
  /** Stops the server and the watcher. */
  close(): Promise<void>;
}

const FIRST_PORT = 8000;
const LAST_PORT = 8999;
const PORT = {
  phrase: "a number from 0 to 65535",
  test: (value: unknown): boolean =>
    Number.isInteger(value) && Number(value) >= 0 && Number(value) <= 65535,
};

/**
 * Serves a folder of Markdown as live pages. It needs read and net permission,
 * and rejects if the folder, the configuration or the port cannot be used.
 *
 * @example
 * ```ts
 * import { assertStringIncludes } from "@std/assert";
 * import { startPreview } from "@x/linkify-rules/serve";
 *
 * await using preview = await startPreview({ dir: "docs", port: 0 });
 * assertStringIncludes(await (await fetch(preview.url)).text(), "<main");
 * ```
 */
export async function startPreview(
  options: PreviewOptions = {},
): Promise<Preview> {
  attempt("Cannot start the preview", () => {
    checkValue(options, OBJECT, "options");
    checkShape({ ...options }, {
      dir: STRING,
      port: PORT,
      host: STRING,
      config: STRING,
      proxy: STRING,
      base: BASE,
      static: STRING,
      log: FUNCTION,
    });
  });
  const { dir = ".", host = "127.0.0.1" } = options;
  const log = (line: string): void => options.log?.(plainLine(line));
  const upstream = options.proxy === undefined
    ? undefined
    : parseUpstream(options.proxy);
  const folder = openNamed(dir, "serve");
  const preview = await openPreview({
    folder,
    config: options.config === undefined
      ? undefined
      : fileNamed(options.config),
    base: options.base,
    staticRoot: options.static === undefined
      ? undefined
      : openFolder(options.static, "serve static files from").dir,
    host,
    upstream,
    log,
  });
  const handler = createHandler(preview);
  const { base } = await servedMount(preview.workspace);

  const server = listen(handler, host, options.port);
  preview.watcher.startSoon();
  const url = `http://${reachable(host)}:${server.addr.port}${
    urlOf(base, folder.home ?? "")
  }`;
  log(`Serving ${dir} at ${url}`);
  if (upstream) log(`Proxy: ${upstream.origin}`);
  preview.printConfig();
  // The first page is rendered while the browser is on its way.
  const warming = handler(new Request(url));

  async function close(): Promise<void> {
    if (preview.stopped.aborted) return await server.finished;
    await Promise.all([preview.close(), warming]);
    await server.shutdown();
  }
  return { url, close, [Symbol.asyncDispose]: close };
}

function parseUpstream(text: string): URL {
  const url = URL.parse(text);
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) {
    return url;
  }
  throw new TypeError(
    `Cannot proxy to ${
      describe(text)
    }: give an origin, such as http://localhost:5173`,
  );
}

function listen(
  handler: (request: Request) => Promise<Response>,
  host: string,
  wanted: number | undefined,
): Deno.HttpServer<Deno.NetAddr> {
  const hostname = host.replace(/^\[(.*)\]$/, "$1");
  for (let port = wanted ?? FIRST_PORT;; port++) {
    try {
      return Deno.serve({ hostname, port, onListen: () => {} }, handler);
    } catch (error) {
      const isBusy = error instanceof Deno.errors.AddrInUse;
      if (isBusy && wanted === undefined && port < LAST_PORT) continue;
      throw new Error(
        `Cannot listen on port ${port} of ${describe(host)}: ` +
          (isBusy
            ? "it is in use; give another --port, or none"
            : (error as Error).message),
      );
    }
  }
}

function reachable(host: string): string {
  if (host === "0.0.0.0") return "127.0.0.1";
  if (host === "::" || host === "[::]") return "[::1]";
  return host.includes(":") && host[0] !== "[" ? `[${host}]` : host;
}
