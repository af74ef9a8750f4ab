/** What stands in `<main>`. */

import { nearestFiles } from "../../folder/near_files.ts";
import type { Listing } from "../../folder/page_index.ts";
import { folderUrlOf, urlOf } from "../../folder/paths.ts";
import type { Page } from "../../render/types.ts";
import { isRecord } from "../../shape/checks.ts";
import { type Html, markup, trusted } from "./html.ts";

const LISTING_PAGE = 300;
const SUGGESTIONS = 5;

function linkItem(url: string, label: string): Html {
  return markup`<li><a href="${url}">${label}</a></li>`;
}

/** `part` counts from 1. */
export function listingView(
  title: string,
  url: string,
  { folders, files }: Listing,
  part: number,
): Html {
  const names = [...folders, ...files];
  const from = (part - 1) * LISTING_PAGE;
  const items = names.slice(from, from + LISTING_PAGE).map((name, index) =>
    from + index < folders.length
      ? linkItem(folderUrlOf(url, name), `${name}/`)
      : linkItem(urlOf(url, name), name)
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

export function notFoundView(
  base: string,
  path: string,
  pages: readonly string[],
): Html {
  const near = nearestFiles(path, pages).slice(0, SUGGESTIONS).map((page) =>
    linkItem(urlOf(base, page), page)
  );
  return markup`
    <h1>Page not found</h1>
    <p>There is no <code>/${path}</code>. If you create it, it shows here.</p>
    ${
    near.length > 0 && markup`
      <p>Did you mean:</p>
      <ul>${near}</ul>
    `
  }
    <p><a href="${base}">Go to the start page</a></p>
  `;
}

export function problemView(title: string, message: string): Html {
  return markup`
    <h1>${title}</h1>
    <p>${message}</p>
  `;
}

function valueText(value: unknown): string {
  if (Array.isArray(value)) return value.map(valueText).join(", ");
  if (!isRecord(value)) return String(value ?? "");
  return `{ ${
    Object.entries(value).map(([key, part]) => `${key}: ${valueText(part)}`)
      .join(", ")
  } }`;
}

/** With `hasLead`, the title stands above it already. */
export function documentView(
  { html, frontMatter }: Page,
  hasLead: boolean,
): Html {
  const rows = Object.entries(frontMatter)
    .filter(([key, value]) =>
      !(hasLead && key === "title" && typeof value !== "object")
    )
    .map(([key, value]) =>
      markup`<tr><th>${key}</th><td>${valueText(value)}</td></tr>`
    );
  const table = rows.length > 0 &&
    markup`<table data-front-matter aria-label="Front matter">${rows}</table>`;
  return markup`${table}${trusted(html)}`;
}
