/** What a layout gets to know of a page. The preview fills in a part of it. */

import type { Page } from "../../render/types.ts";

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
  /** Its name in the navigation, as text. */
  title: string;
  /** Its address: a path, with the base. */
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
  /** The page's own title, or else one made from its file's name. */
  title: string;
  /** The title again, if `html` has no level 1 heading. */
  lead: string | undefined;
  /** The front matter's `lang`, else `site.lang`, else `en`. */
  lang: string;
  /** The front matter's `dir`, else the direction of its language. */
  dir: "ltr" | "rtl";
  /** The path of its file or folder, from `dir`. */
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
