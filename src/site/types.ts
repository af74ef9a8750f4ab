import type { Config } from "../config/types.ts";
import type { Page, RendererOptions } from "../render/types.ts";

/**
 * A page or a folder in the navigation.
 *
 * @example
 * ```ts
 * import type { NavigationItem } from "@x/linkify-rules/site";
 *
 * const urls = (item: NavigationItem): string[] => item.items?.flatMap(urls) ?? [item.url];
 * ```
 */
export interface NavigationItem {
  /** As text. */
  title: string;
  /** A path, with the base. */
  url: string;
  /** It is what this request shows. */
  isCurrent: boolean;
  /** It is a folder. */
  isFolder: boolean;
  /** What a folder holds. In a large site, only the folders around the current page have it. */
  items?: NavigationItem[];
}

/**
 * What a `layout` gets: a document, a listing, search results or an error.
 * `html` and `head` are HTML, and all else is text.
 *
 * @example
 * ```ts
 * import type { SitePage } from "@x/linkify-rules/site";
 *
 * const layout = ({ head, html }: SitePage) =>
 *   `<!doctype html><head>${head}</head><main class="markdown-body">${html}</main>`;
 * ```
 */
export interface SitePage extends Page {
  /** The renderer's, else one from the file's name. */
  title: string;
  /** The title again, if `html` has no level 1 heading. */
  lead: string | undefined;
  /** The front matter's `lang`, else `site.lang`, else `en`. */
  lang: string;
  /** The front matter's `dir`, else the direction of its language. */
  dir: "ltr" | "rtl";
  /** Of its file or folder, relative to `dir`. */
  path: string;
  /** Its address: a path, with the base. */
  url: string;
  /** The status that the response gets. */
  status: number;
  /** What was searched for, on a page of results. */
  query: string | undefined;
  /** The name of the site, and the address of its start page. A search form sends `q` there. */
  site: { title: string; url: string };
  /** The pages and folders at the top. */
  navigation: NavigationItem[];
  /** The page before it in the navigation's order, across folders. */
  previous: { title: string; url: string } | undefined;
  /** The page after it. */
  next: { title: string; url: string } | undefined;
  /** The addresses of the style sheet, and of the module that draws diagrams and copies code. */
  assets: { style: string; script: string };
  /** The title, the description and both assets, as tags for `<head>`. */
  head: string;
}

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
