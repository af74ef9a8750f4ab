/** A list of links that stands in `<main>`, a part at a time. */

import { type Html, markup } from "./markup.ts";

export function linkItem(url: string, label: string): Html {
  return markup`<li><a href="${url}">${label}</a></li>`;
}

export interface ListView {
  title: string;
  items: Html[];
  /** The name of the query's key for `part`, which counts from 1. */
  partKey: string;
  part: number;
  hasMore: boolean;
}

export function listView(
  { title, items, partKey, part, hasMore }: ListView,
): Html {
  const list = items.length > 0
    ? markup`<ul data-listing="${partKey}">${items}</ul>`
    : markup`<p>This folder is empty.</p>`;
  const previous = part > 1 &&
    markup`<a href="?${partKey}=${part - 1}">← Previous</a> `;
  const next = hasMore && markup`<a href="?${partKey}=${part + 1}">Next →</a>`;
  const pager = (previous || next) && markup`<p>${previous}${next}</p>`;
  return markup`<h1>${title}</h1>${list}${pager}`;
}
