/** What stands in `<main>`, where there is no document. */

import { urlOf } from "../../workspace/files/paths.ts";
import { type Html, markup } from "./markup.ts";

export const LISTING_PAGE = 300;

export function linkItem(url: string, label: string): Html {
  return markup`<li><a href="${url}">${label}</a></li>`;
}

/** A folder's name ends in `/`. `part` counts from 1. */
export function listingView(
  title: string,
  url: string,
  names: string[],
  part: number,
  hasMore: boolean,
): Html {
  const previous = part > 1 &&
    markup`<a href="?list=${part - 1}">← Previous</a> `;
  const next = hasMore && markup`<a href="?list=${part + 1}">Next →</a>`;
  const list = names.length > 0
    ? markup`<ul>${names.map((name) => linkItem(urlOf(url, name), name))}</ul>`
    : markup`<p>This folder is empty.</p>`;
  return markup`<h1>${title}</h1>${list}${
    (previous || next) && markup`<p>${previous}${next}</p>`
  }`;
}

export function notFoundView(base: string, more?: Html): Html {
  return markup`<h1>Page not found</h1>${more}<p><a href="${base}">Go to the start page</a></p>`;
}

export function problemView(title: string, message: string): Html {
  return markup`<h1>${title}</h1><p>${message}</p>`;
}
