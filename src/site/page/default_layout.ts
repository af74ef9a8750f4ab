/** The site's own page, for when it has no `layout`. */

import type { NavigationItem, SitePage } from "../types.ts";
import { type Html, markup, trusted } from "./markup.ts";
import { renderShell } from "./shell.ts";

function itemOf(
  { title, url, isCurrent, isFolder, items }: NavigationItem,
): Html {
  if (items) {
    const holdsCurrent = (item: NavigationItem): boolean =>
      item.isCurrent || Boolean(item.items?.some(holdsCurrent));
    const open = (isCurrent || items.some(holdsCurrent)) && markup` open`;
    return markup`<li><details${open}><summary>${title}</summary><ul>${
      items.map(itemOf)
    }</ul></details></li>`;
  }
  const mark = isCurrent
    ? markup` aria-current="page"`
    : isFolder && markup` class="pv-folder"`;
  return markup`<li><a href="${url}"${mark}>${title}</a></li>`;
}

function pager(navigation: NavigationItem[]): Html | undefined {
  const flatten = (item: NavigationItem): NavigationItem[] =>
    item.items?.flatMap(flatten) ?? [item];
  const all = navigation.flatMap(flatten).filter(({ url }) =>
    !url.endsWith("?list")
  );
  const here = all.findIndex(({ isCurrent }) => isCurrent);
  if (here < 0 || all.length < 2) return undefined;
  const link = (
    item: NavigationItem | undefined,
    rel: string,
    label: string,
  ): Html | undefined =>
    item &&
    markup`<a href="${item.url}" rel="${rel}"><small>${label}</small> ${item.title}</a>`;
  return markup`<nav class="pv-pager" aria-label="Previous and next">${
    link(all[here - 1], "prev", "Previous")
  }${link(all[here + 1], "next", "Next")}</nav>`;
}

export function defaultLayout(page: SitePage, script: string): string {
  const { site, navigation } = page;
  return renderShell({
    page,
    base: site.url,
    query: page.query ?? "",
    head: markup`<script type="module">${trusted(script)}</script>`,
    header: markup`<a class="pv-name" href="${site.url}">${site.title}</a>`,
    left: {
      name: "Menu",
      content: markup`<div class="pv-tree"><ul>${
        navigation.map(itemOf)
      }</ul></div>`,
    },
    main: trusted(page.html),
    footer: pager(navigation),
  });
}
