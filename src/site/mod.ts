/**
 * A folder of Markdown as a site, for Fresh or `deno serve`.
 *
 * @example
 * ```ts
 * import { createSite } from "@x/linkify-rules/site";
 *
 * export default createSite({ dir: "docs" });
 * ```
 *
 * @module
 */

import { BASE, parseConfig } from "../config/settings.ts";
import { confinedDisk } from "../disk/confined.ts";
import { type NamedFolder, openFolder } from "../disk/named_folder.ts";
import { pathOfFileUrl } from "../disk/paths.ts";
import { checkRendererOptions } from "../render/options.ts";
import {
  attempt,
  BOOLEAN,
  checkValue,
  either,
  type Expectation,
  FUNCTION,
  OBJECT,
  STRING,
} from "../shape/checks.ts";
import { requestIn, routeIn } from "./http/fresh_context.ts";
import { noteFiles } from "../serving/noted_files.ts";
import { createHandler } from "./http/handler.ts";
import { listPages } from "./page_list.ts";
import { isPublicIn } from "./public_files.ts";
import { createServer } from "../serving/server.ts";
import type { ConfigState } from "../workspace/config/config_state.ts";
import type { Site, SiteOptions } from "./types.ts";
import { keepingLastValid } from "./valid_config.ts";

export type { NavigationItem, SitePage } from "../serving/page/types.ts";
export { loadRules } from "./load_rules.ts";
export type { Site, SiteOptions } from "./types.ts";

const FOLDER: Expectation = either(STRING, {
  phrase: "a file URL",
  test: (value) => value instanceof URL && value.protocol === "file:",
});

const NO_CONFIG =
  'linkify-rules: the site found no deno.json with "markdown-linkify", so no rule makes links. ' +
  "Deploy that file with the pages, or give createSite a config. With config: {}, this is not said.";

function open(folder: string | URL, verb: string): NamedFolder {
  const isUrl = String(folder).startsWith("file:");
  return openFolder(
    isUrl ? pathOfFileUrl(new URL(folder)) : String(folder),
    verb,
  );
}

/**
 * Makes a site of a folder. It needs read permission, and throws if the folder
 * or an option cannot be used.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { createSite } from "@x/linkify-rules/site";
 *
 * const docs = createSite({ dir: "docs", base: "/docs/" });
 * const response = await docs.fetch(new Request("https://example.com/docs/install"));
 * assertEquals(response.status, 200);
 * ```
 */
export function createSite<Context = { req: Request }>(
  options: SiteOptions<Context>,
): Site<Context> {
  attempt("Cannot make the site", () => {
    checkRendererOptions(options, {
      dir: FOLDER,
      base: BASE,
      static: FOLDER,
      config: OBJECT,
      layout: FUNCTION,
      drafts: BOOLEAN,
      onError: FUNCTION,
    });
    checkValue(options.dir, FOLDER, "dir");
  });
  const { base, config, plugins, drafts = false } = options;
  const report = options.onError ?? ((error: Error) => console.error(error));
  const pages = open(options.dir, "serve");
  const staticFiles = options.static === undefined
    ? undefined
    : open(options.static, "serve static files from");
  const folders = staticFiles ? [pages, staticFiles] : [pages];
  const hasMoved = (): boolean =>
    folders.map((folder) => folder.relocate()).includes(true);
  const isPublic = (file: string): boolean =>
    folders.some(({ dir }) => isPublicIn(dir, file, drafts));
  const noted = noteFiles(confinedDisk(isPublic), hasMoved, report);
  const lastValid = keepingLastValid(report);
  let mayLackConfig = config === undefined;
  const server = createServer({
    audience: "readers",
    ownFolder: "__site/",
    showsDrafts: drafts,
    isPublic,
    report,
  }, {
    files: noted.files,
    config: config && parseConfig(config),
    adjustConfig(found, folder): ConfigState {
      if (mayLackConfig && folder === pages.dir && !found.file) {
        mayLackConfig = false;
        console.warn(NO_CONFIG);
      }
      return lastValid(found);
    },
    serving: () => ({ dir: pages.dir, base, staticRoot: staticFiles?.dir }),
    plugins,
  });
  const handle = createHandler(server, noted, options);

  return {
    fetch: (req) => handle(req, { req } as Context),
    middleware: (context) =>
      handle(requestIn(context), context, {
        next: () => context.next(),
        route: routeIn(context),
      }),
    async pages(): ReturnType<Site["pages"]> {
      await noted.checkForChanges();
      return await listPages(server);
    },
  };
}
