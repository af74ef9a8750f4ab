/** What stands in `<main>` when there is no document. */

import type { Listing } from "../../folder/page_index.ts";
import { childOf, folderUrlOf, nameOf, urlOf } from "../../folder/paths.ts";
import { distance } from "../../shape/wording.ts";
import { type Html, markup } from "./html.ts";

const LISTING_PAGE = 300;
const SUGGESTIONS = 5;

function linkItem(url: string, label: string): Html {
  return markup`<li><a href="${url}">${label}</a></li>`;
}

/** `part` counts from 1. */
export function listingView(
  title: string,
  folder: string,
  { folders, files }: Listing,
  part: number,
): Html {
  const names = [...folders, ...files];
  const from = (part - 1) * LISTING_PAGE;
  const items = names.slice(from, from + LISTING_PAGE).map((name, index) =>
    from + index < folders.length
      ? linkItem(folderUrlOf(childOf(folder, name)), `${name}/`)
      : linkItem(urlOf(childOf(folder, name)), name)
  );
  const previous = part > 1 &&
    markup`<a href="?list=${part - 1}">← Previous</a> `;
  const next = names.length > from + LISTING_PAGE &&
    markup`<a href="?list=${part + 1}">Next →</a>`;
  const list = names.length > 0
    ? markup`<ul>${items}</ul>`
    : markup`<p>This folder is empty. Add a <code>.md</code> file, and it shows here.</p>`;
  return markup`<h1>${title}</h1>${list}${
    (previous || next) && markup`<p>${previous}${next}</p>`
  }`;
}

function stemOf(path: string): string {
  return nameOf(path).slice(0, 60).toLowerCase().replace(
    /\.(?:md|markdown|html)$/,
    "",
  );
}

export function notFoundView(path: string, pages: readonly string[]): Html {
  const wanted = stemOf(path);
  const tolerance = Math.max(1, Math.floor(wanted.length / 3));
  const near = pages.map((page) => {
    const stem = stemOf(page);
    const edits = Math.abs(stem.length - wanted.length) > tolerance
      ? Infinity
      : distance(wanted, stem);
    const holds = wanted.length > 2 && stem.includes(wanted);
    return { page, edits: holds ? Math.min(edits, tolerance) : edits };
  }).filter(({ edits }) => edits <= tolerance)
    .sort((left, right) => left.edits - right.edits)
    .slice(0, SUGGESTIONS)
    .map(({ page }) => linkItem(urlOf(page), page));
  return markup`
    <h1>Page not found</h1>
    <p>There is no <code>/${path}</code>. If you create it, it shows here.</p>
    ${
    near.length > 0 && markup`
      <p>Did you mean:</p>
      <ul>${near}</ul>
    `
  }
    <p><a href="/">Go to the start page</a></p>
  `;
}

export function problemView(title: string, message: string): Html {
  return markup`
    <h1>${title}</h1>
    <p>${message}</p>
  `;
}
