import type { Config } from "../config/types.ts";
import type { RendererOptions } from "../render/types.ts";
import type { SitePage } from "../serving/page/types.ts";

/**
 * The options of `createSite`.
 *
 * @example
 * ```ts
 * import type { SiteOptions } from "@x/linkify-rules/site";
 *
 * const options: SiteOptions = { dir: "docs", base: "/docs/", drafts: true };
 * ```
 */
export interface SiteOptions<Context = { req: Request }>
  extends RendererOptions {
  /** The folder: a path or a file URL. */
  dir: string | URL;
  /** Its address. The default is `site.base`, else `/`. */
  base?: string;
  /** A folder whose files are served at `/`: a path or a file URL. */
  static?: string | URL;
  /** A configuration in place of the files. Its paths start at the current folder. */
  config?: Config | Record<string, unknown>;
  /** Makes the page, on each request. `context` is what `middleware` was given, else `{ req }`. */
  layout?(
    page: SitePage,
    context: Context,
  ): Response | string | Promise<Response | string>;
  /** Also serve the pages with `draft: true`. */
  drafts?: boolean;
  /** Gets what went wrong. The default is `console.error`. */
  onError?(error: Error): void;
}

/**
 * A folder of Markdown as a site.
 *
 * @example
 * ```ts
 * import { createSite, type Site } from "@x/linkify-rules/site";
 *
 * const docs: Site = createSite({ dir: "docs" });
 * ```
 */
export interface Site<Context = { req: Request }> {
  /** Answers any request, with a 404 or 405 of its own. */
  fetch(request: Request): Promise<Response>;
  /** For Fresh and the like, as a route's handler or as middleware. It calls `next` for what is not the site's. */
  middleware(
    context: Context & { req: Request; next(): Response | Promise<Response> },
  ): Promise<Response>;
  /** All pages that are served, as for a sitemap. `path` is relative to `dir`. */
  pages(): Promise<Pick<SitePage, "path" | "url" | "title" | "frontMatter">[]>;
}
