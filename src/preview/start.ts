/** Puts the parts of the preview together, and listens. */

import { BASE } from "../config/settings.ts";
import { openConfig, refuseIfBroken } from "../folder/config_store.ts";
import { pathWithin, urlOf } from "../folder/paths.ts";
import { mountOf } from "../folder/resolve.ts";
import { openRoot, type Root } from "../folder/root.ts";
import { createWatcher } from "../folder/watcher.ts";
import {
  attempt,
  checkShape,
  checkValue,
  FUNCTION,
  OBJECT,
  STRING,
} from "../shape/checks.ts";
import { describe, plainLine } from "../shape/wording.ts";
import { createHandler } from "./http/handler.ts";
import { parseUpstream } from "./http/proxy.ts";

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
  /** `0` for any. The default is 8000, or the next free port. */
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
  const root = openRoot(dir, "serve");
  const config = await openConfig(root, options.config);
  refuseIfBroken(config.current());
  const placement = {
    base: options.base,
    staticRoot: options.static === undefined
      ? undefined
      : openStatic(options.static).dir,
    hasApp: upstream !== undefined,
  };
  const { base, staticRoot } = mountOf(root, config.current(), placement);
  const watcher = createWatcher(root, config, log);
  // Deno cannot watch one folder twice.
  const isApart = staticRoot &&
    pathWithin(root.dir, staticRoot) === undefined &&
    pathWithin(staticRoot, root.dir) === undefined;
  const staticWatcher = isApart
    ? createWatcher(openStatic(staticRoot), undefined, log)
    : undefined;
  const stop = new AbortController();
  const handler = createHandler({
    root,
    placement,
    host,
    upstream,
    config,
    watcher,
    staticWatcher,
    log,
    stopped: stop.signal,
  });

  const server = listen(handler, host, options.port);
  watcher.startSoon();
  const url = `http://${reachable(host)}:${server.addr.port}${
    urlOf(base, root.home ?? "")
  }`;
  log(`Serving ${dir} at ${url}`);
  if (upstream) log(`Proxy: ${upstream.origin}`);
  config.report(log);
  // The first page is rendered while the browser is on its way.
  const warming = handler(new Request(url));

  async function close(): Promise<void> {
    if (stop.signal.aborted) return await server.finished;
    stop.abort();
    await warming;
    await watcher.close();
    await staticWatcher?.close();
    await server.shutdown();
  }
  return { url, close, [Symbol.asyncDispose]: close };
}

function openStatic(given: string): Root {
  const root = openRoot(given, "serve static files from");
  if (!root.home) return root;
  throw new TypeError(
    `Cannot serve static files from ${describe(given)}: give a folder`,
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
