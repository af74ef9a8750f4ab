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
import { SHARED_DISK } from "../disk/files.ts";
import { openFolder } from "../disk/named_folder.ts";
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
import { childOf } from "../workspace/files/paths.ts";
import { frontMatterOf } from "../workspace/front_matter.ts";
import { servedMount } from "../workspace/scope.ts";
import { trackFreshness } from "./freshness.ts";
import { createHandler } from "./handler.ts";
import { isPublished, shownPages } from "./published.ts";
import { createServer, type Server } from "./server.ts";
import { pageTitle, pageUrl } from "./titles.ts";
import type { Site, SiteOptions } from "./types.ts";

export type { NavigationItem, Site, SiteOptions, SitePage } from "./types.ts";

const MEBIBYTE = 1024 * 1024;
const FOLDER: Expectation = either(STRING, {
  phrase: "a file URL",
  test: (value) => value instanceof URL && value.protocol === "file:",
});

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
 * const response = await docs.fetch(new Request("https://example.com/docs/rules"));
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
      config: OBJECT,
      layout: FUNCTION,
      drafts: BOOLEAN,
      onError: FUNCTION,
    });
    checkValue(options.dir, FOLDER, "dir");
  });
  const { dir, base, config, plugins = [], drafts = false } = options;
  const folder = openFolder(
    /^file:/.test(String(dir)) ? pathOfFileUrl(new URL(dir)) : String(dir),
    "serve",
  );
  const freshness = trackFreshness(SHARED_DISK, folder.relocate);
  const server: Server = createServer({
    files: freshness.files,
    config: config && parseConfig(config),
    keepsSoundConfig: true,
    serving: () => ({ dir: folder.dir, base }),
    isShown: (file, isFolder) =>
      isPublished(server.workspace, file, isFolder, drafts),
    extend: ({ md }) => plugins.forEach((plugin) => plugin(md)),
    hasPlugins: plugins.length > 0,
    ownFolder: "__site/",
    isInApp: true,
    documentBytes: 16 * MEBIBYTE,
  });
  const { workspace } = server;
  const { handle, demandConfig } = createHandler(
    server,
    freshness,
    options,
    48 * MEBIBYTE,
  );

  return {
    fetch: (req) => handle(req, { req } as Context),
    middleware: (context) => handle(context.req, context, () => context.next()),
    async pages(): ReturnType<Site["pages"]> {
      await freshness.look();
      await demandConfig(folder.dir);
      const mount = await servedMount(workspace);
      const pages: Awaited<ReturnType<Site["pages"]>> = [];
      for (const path of await shownPages(workspace, mount.root)) {
        const file = childOf(mount.root, path);
        pages.push({
          path,
          url: await pageUrl(workspace, mount, path),
          title: await pageTitle(workspace, file),
          frontMatter: structuredClone(await frontMatterOf(workspace, file)),
        });
      }
      return pages;
    },
  };
}
