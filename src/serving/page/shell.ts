/** The page around a document, in the site and in the preview. */

import { CSS } from "../../render/styles.ts";
import type { Heading } from "../../render/types.ts";
import type { Neighbours } from "../navigation/neighbours.ts";
import { MAX_QUERY } from "../search/terms.ts";
import type { SitePage } from "./types.ts";
import { type Html, markup, trusted } from "./markup.ts";
import { DOCUMENT_STYLES, SHELL_STYLES } from "./shell_styles.ts";

/** What a host puts into each part. */
export interface Shell {
  page: Pick<
    SitePage,
    "title" | "lang" | "dir" | "lead" | "headings" | "frontMatter"
  >;
  /** The site's name and its address. */
  site: string;
  base: string;
  /** What the search box holds. */
  query: string | undefined;
  head: Html;
  bodyAttributes?: Html;
  header: Html;
  /** The left panel, and the name of its button. */
  left: { name: string; content: Html };
  /** What follows the outline. */
  right?: { name: string; content: Html };
  notices?: Html;
  main: Html;
  neighbours: Neighbours;
}

// In the page, so that the first paint waits for no second request.
const STYLES = trusted(SHELL_STYLES + CSS + DOCUMENT_STYLES);
const MAX_OUTLINE = 500;
const ICON = "data:image/svg+xml," + encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16">' +
    '<rect width="16" height="16" rx="4" fill="#2563c9"/>' +
    '<path d="M7 4 5.5 12M10.5 4 9 12M4 6.5h8.5M3.5 9.5H12" stroke="#fff"/></svg>',
);

function outline(
  headings: readonly Heading[],
  least: number,
): Html | undefined {
  const shown = headings.filter(({ level, id, text }) =>
    id && text && level >= least && level <= 3
  )
    .slice(0, MAX_OUTLINE);
  if (shown.length === 0) return undefined;
  const items = shown.map(({ level, id, text }) => {
    const link = markup`<a href="#${
      encodeURIComponent(id.toWellFormed())
    }">${text}</a>`;
    return markup`<li class="pv-level-${level}">${link}</li>`;
  });
  return markup`<p class="pv-label">On this page</p><ul>${items}</ul>`;
}

function pager({ previous, next }: Neighbours): Html | undefined {
  if (!previous && !next) return undefined;
  const link = (
    page: Neighbours["next"],
    rel: string,
    label: string,
  ): Html | undefined =>
    page &&
    markup`<a href="${page.url}" rel="${rel}"><small>${label}</small> <span>${page.title}</span></a>`;
  const links = [
    link(previous, "prev", "Previous"),
    link(next, "next", "Next"),
  ];
  return markup`<nav class="pv-pager" aria-label="Previous and next">${links}</nav>`;
}

/** The title and the description. */
export function describePage(
  { title, frontMatter: { description } }: Shell["page"],
): Html {
  return markup`<title>${title}</title>${
    typeof description === "string" &&
    markup`<meta name="description" content="${description.trim()}">`
  }`;
}

/** The whole HTML of a page. Our own ids hold a colon, which no heading's id does. */
export function renderShell(shell: Shell): string {
  const { page, left, right } = shell;
  const hasOneTitle =
    page.headings.filter(({ level }) => level === 1).length < 2;
  const contents = outline(page.headings, hasOneTitle && !right ? 2 : 1);
  const side = right?.name ?? "Outline";
  const tabTitle = page.title === shell.site
    ? page.title
    : `${page.title} | ${shell.site}`;
  return markup`<!doctype html>
    <html lang="${page.lang}"${page.dir === "rtl" && markup` dir="rtl"`}>
    <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      ${describePage({ ...page, title: tabTitle })}
      <link rel="icon" href="${ICON}">
      <style>${STYLES}</style>
      ${shell.head}
    </head>
    <body${shell.bodyAttributes}>
      <header class="pv-header">
        <a class="pv-skip" href="#pv:main">Skip to the document</a>
        <button class="pv-files-button" popovertarget="pv:files">${left.name}</button>
        ${shell.header}
        <form class="pv-search" role="search" aria-label="Pages" action="${shell.base}"><input type="search" dir="auto" name="q" value="${
    shell.query?.slice(0, MAX_QUERY)
  }" maxlength="${MAX_QUERY}" placeholder="Search" aria-label="Search"></form>
        ${
    (contents || right) &&
    markup`<button class="pv-side-button" popovertarget="pv:side">${side}</button>`
  }
      </header>
      <nav class="pv-files" id="pv:files" popover aria-label="${left.name}">${left.content}</nav>
      <aside class="pv-side" id="pv:side" popover aria-label="${side}"><nav class="pv-outline" aria-label="On this page">${contents}</nav>${right?.content}</aside>
      ${shell.notices}
      <section class="pv-lead" aria-label="Title">${
    page.lead && markup`<h1>${page.lead}</h1>`
  }</section>
      <main class="markdown-body" id="pv:main" tabindex="-1">${shell.main}</main>
      <footer class="pv-footer">${pager(shell.neighbours)}</footer>
    </body>
    </html>`.markup;
}
