/** The page around a document. */

import { folderUrlOf } from "../../folder/paths.ts";
import { CSS } from "../../render/styles.ts";
import type { Heading } from "../../render/types.ts";
import { type Html, markup, OWN_FOLDER, trusted } from "./html.ts";
import { LAYOUT_STYLES } from "./layout_styles.ts";

export interface Notice {
  text: string;
  isError: boolean;
}

export interface Layout {
  title: string;
  /** The name of the served folder. */
  site: string;
  /** The path that was asked for, and the file that answers it, if any. */
  path: string;
  file: string | undefined;
  base: string;
  /** It may change when any file comes or goes. */
  followsTree: boolean;
  /** The title of a document that has no heading for it. */
  lead: string | undefined;
  main: Html;
  headings: readonly Heading[];
  notices: readonly Notice[];
  tree: Html | undefined;
  rules: Html;
  nonce: string;
}

// In the page, so that the first paint waits for no second request.
const STYLES = trusted(LAYOUT_STYLES + CSS);
const MAX_OUTLINE = 500;
const ICON = "data:image/svg+xml," + encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16">' +
    '<rect width="16" height="16" rx="4" fill="#2563c9"/>' +
    '<path d="M7 4 5.5 12M10.5 4 9 12M4 6.5h8.5M3.5 9.5H12" stroke="#fff"/></svg>',
);

function crumbs({ site, base, path }: Layout): Html {
  const names = path ? path.split("/") : [];
  const rest = names.map((name, index) => {
    const url = folderUrlOf(base, names.slice(0, index + 1).join("/"));
    return index === names.length - 1
      ? markup` / <span>${name}</span>`
      : markup` / <a href="${url}">${name}</a>`;
  });
  return markup`<a href="${base}">${site}</a>${rest}`;
}

function outline(headings: readonly Heading[]): Html | undefined {
  const shown = headings.filter(({ level, id }) => id && level <= 3)
    .slice(0, MAX_OUTLINE);
  if (shown.length === 0) return undefined;
  const items = shown.map(({ level, id, text }) => {
    const link = markup`<a href="#${encodeURIComponent(id)}">${text}</a>`;
    return markup`<li class="pv-level-${level}">${link}</li>`;
  });
  return markup`
    <p class="pv-label">On this page</p>
    <ul>${items}</ul>
  `;
}

/**
 * `<main>` is last and a child of `<body>`, so that no stray tag in a document
 * can swallow or close a part of the page. Our ids hold a colon, which no
 * heading's id does.
 */
export function renderLayout(layout: Layout): string {
  const notices = layout.notices.map(({ text, isError }) =>
    isError ? markup`<p>${text}</p>` : markup`<p class="pv-warning">${text}</p>`
  );
  const lead = layout.lead && markup`<h1>${layout.lead}</h1>`;
  return markup`<!doctype html>
    <html>
    <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>${layout.title}</title>
      <link rel="icon" href="${ICON}">
      <style>${STYLES}</style>
      <script type="module" nonce="${layout.nonce}" src="${layout.base}${OWN_FOLDER}script.js"></script>
    </head>
    <body data-path="${layout.path}" data-file="${layout.file}" data-base="${layout.base}" data-follows-tree="${
    String(layout.followsTree)
  }">
      <a class="pv-skip" href="#pv:main">Skip to the document</a>
      <header class="pv-header">
        <button class="pv-files-button" popovertarget="pv:files">Files</button>
        <nav class="pv-crumbs" aria-label="Path">${crumbs(layout)}</nav>
        <span class="pv-status" role="status"></span>
        <button class="pv-side-button" popovertarget="pv:side">Outline &amp; rules</button>
      </header>
      <nav class="pv-files" id="pv:files" popover aria-label="Files">
        <search><input class="pv-filter" type="search" placeholder="Filter files ( / )" aria-label="Filter files" hidden></search>
        <div class="pv-tree">${layout.tree}</div>
      </nav>
      <aside class="pv-side" id="pv:side" popover aria-label="Outline and rules">
        <nav class="pv-outline" aria-label="Outline">${
    outline(layout.headings)
  }</nav>
        <p class="pv-label">Rules</p>
        <textarea class="pv-try" rows="2" placeholder="Type text to try the rules" aria-label="Try the rules" spellcheck="false" hidden></textarea>
        <div class="pv-trial" aria-live="polite"></div>
        <div class="pv-rules">${layout.rules}</div>
      </aside>
      <div class="pv-tooltip" role="tooltip" hidden></div>
      <div class="pv-notices" role="alert">${notices}</div>
      <div class="pv-lead">${lead}</div>
      <main class="markdown-body" id="pv:main" tabindex="-1">${layout.main}</main>
    </body>
    </html>`.markup;
}
