/** The site's own page, for when it has no `layout`. */

import type { NavigationItem, SitePage } from "../serving/page/types.ts";
import { type Html, markup, trusted } from "../serving/page/markup.ts";
import { renderShell } from "../serving/page/shell.ts";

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

export function defaultLayout(page: SitePage, script: string): string {
  const { site, navigation } = page;
  return renderShell({
    page,
    site: site.title,
    base: site.url,
    query: page.query,
    head: markup`<script type="module">${trusted(script)}</script>`,
    header: markup`<a class="pv-name" href="${site.url}">${site.title}</a>`,
    left: {
      name: "Menu",
      content: markup`<div class="pv-tree"><ul>${
        navigation.map(itemOf)
      }</ul></div>`,
    },
    main: trusted(page.html),
    neighbours: page,
  });
}
