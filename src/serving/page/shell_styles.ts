import { PALETTE } from "../../render/styles.ts";

const LENS = "data:image/svg+xml," + encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16" fill="none" stroke="#7d8590" stroke-width="1.8">' +
    '<circle cx="6.5" cy="6.5" r="5"/><path d="m10 10 5 5"/></svg>',
);

/** Makes sure that no class of a document matches one of ours. */
export function outsideDocuments(css: string): string {
  return css.replace(/\.pv-[\w-]+/g, "$&:where(:not(main *, [data-typed] *))");
}

/**
 * The styles for what only a server puts into a document: diagrams, copy
 * buttons, source files, lists of pages and search results.
 */
export const DOCUMENT_STYLES: string = `
.markdown-body [data-diagram] > figure { margin: 0 0 1em; overflow: auto; text-align: center; direction: ltr; }
.markdown-body [data-diagram] > figure:has(> svg) + * { display: none; }
.markdown-body [data-diagram] > figure:not(:has(> svg)) { font: .8rem/1.5 var(--md-mono); color: var(--md-red); text-align: left; white-space: pre-wrap; }
/* Firefox makes no box of a formula in a line, so there its holder scrolls. */
@supports (-moz-appearance: none) {
  .markdown-body [data-math] { display: inline-flex; max-width: 100%; margin: -.4em -.15em; padding: .4em .15em; overflow: auto hidden; scrollbar-width: thin; }
  .markdown-body [data-math] > math:not([display="block"]) { max-width: none; margin: 0; padding: 0; overflow: visible; }
}
.markdown-body button[data-copy] {
  display: flex; gap: .35rem; align-items: center; position: relative; z-index: 1; top: .55rem; right: .55rem;
  height: 2rem; margin: 0 0 -2rem auto; padding: 0 .5rem; font: 500 .75rem/1 system-ui, sans-serif; direction: ltr;
  color: var(--md-muted); background: var(--md-page); border: 1px solid var(--md-line); border-radius: 6px; cursor: pointer;
}
.markdown-body .code-title + button[data-copy] { top: -2.05rem; right: .3rem; height: 1.7rem; margin-bottom: -1.7rem; }
.markdown-body button[data-copy]:hover { color: var(--md-blue); border-color: currentColor; }
.markdown-body button[data-copy]:not([data-copy=""])::before { content: attr(data-copy); }
.markdown-body button[data-copy]::after {
  content: ""; box-sizing: border-box; width: .65rem; height: .75rem; margin: .2rem 0 0 .2rem; border: 1.5px solid; border-radius: 2px;
  box-shadow: -1.5px -1.5px 0 var(--md-page), -3px -3px 0 currentColor;
}
@media (hover: hover) {
  .markdown-body button[data-copy=""]:not(:hover, :focus-visible, :has(+ pre:is(:hover, :focus)), .code-title + *) { opacity: 0; }
}
/* The code ends before the button. */
@media screen {
  .markdown-body button[data-copy]:not(.code-title + *) + pre { padding-right: 0; border-right: 3rem solid transparent; }
}
@media print { .markdown-body button[data-copy] { display: none; } }
.markdown-body ul[data-listing="page"] { display: grid; grid-template-columns: repeat(auto-fill, minmax(14rem, 1fr)); gap: .75rem; padding: 0; list-style: none; }
.markdown-body [data-listing="page"] > li { display: grid; margin: 0; }
.markdown-body [data-listing="page"] a { padding: .8rem 1rem; font-weight: 500; text-decoration: none; border: 1px solid var(--md-line); border-radius: 8px; }
.markdown-body [data-listing="page"] a:hover { border-color: currentColor; }
.markdown-body [data-source] { display: flex; position: relative; direction: ltr; }
.markdown-body [data-source] > button[data-copy] { position: absolute; }
.markdown-body [data-source] > pre:first-child { flex: none; padding-right: 0; text-align: right; border-radius: 8px 0 0 8px; user-select: none; }
.markdown-body [data-source] > pre:last-child { flex: 1; border-radius: 0 8px 8px 0; }
.markdown-body [data-source] a { display: block; color: var(--md-muted); text-decoration: none; }
.markdown-body [data-source] a:target { color: var(--md-amber); font-weight: 700; }
.markdown-body td[data-prose] { min-width: 12em; }
.markdown-body td:not([data-prose]) > code { white-space: nowrap; }
.markdown-body [data-parts] { display: flex; gap: 1.5rem; }
/* A result runs in the direction of its own words, and its title lines up with the others. */
.markdown-body [data-results] :is(li, p) { unicode-bidi: plaintext; }
.markdown-body [data-results] > li { text-align: left; }
.markdown-body [data-results] p { text-align: start; }
[dir="rtl"] .markdown-body [data-results] :is(li, p) { text-align: right; }
.markdown-body ol[data-results] { padding: 0; list-style: none; }
.markdown-body [data-results] > li { margin: 0; padding: .9rem 0; border-top: 1px solid var(--md-line); }
.markdown-body [data-results] a { font-weight: 600; text-decoration: none; }
.markdown-body [data-results] p { margin: .2rem 0 0; font-size: .9rem; color: var(--md-muted); }
.markdown-body [data-results] mark { padding: 0 .1em; color: var(--md-text); font-weight: 600; background: color-mix(in srgb, var(--md-amber) 22%, transparent); border-radius: 3px; }
`;

/** The styles of the page around the document. */
export const SHELL_STYLES: string = outsideDocuments(`
:root {
  color-scheme: light dark;
  ${PALETTE}
  --header: 3.5rem;
  --left: max(17rem, 50vw - 28rem);
  }
/* Not as the root's padding: the search box lies within that, and each key would scroll the page. */
:where(main, main *, .pv-footer *) { scroll-margin-top: calc(4.5rem + var(--covered, 0px)); }
* { box-sizing: border-box; }
body {
  margin: 0; min-height: 100vh; color: var(--md-text); background: var(--md-page);
  font: 16px/1.6 Inter, system-ui, -apple-system, "Segoe UI", "Noto Sans", sans-serif;
  -webkit-font-smoothing: antialiased;
  display: grid;
  grid-template: "header header header" auto "files notices side" auto "files lead side" auto
    "files main side" auto "files footer side" 1fr / auto minmax(0, 1fr) auto;
}
a { color: var(--md-blue); }
main.markdown-body { font-family: inherit; line-height: 1.7; background: none; contain: paint; }
main.markdown-body h2 { margin-top: 2.6rem; padding: 1.5rem 0 0; border-top: 1px solid var(--md-line); border-bottom: 0; letter-spacing: -.01em; }
:focus-visible { outline: 2px solid var(--md-blue); outline-offset: -1px; }
main:focus-visible { outline: none; }

.pv-skip { position: fixed; z-index: 4; top: -5rem; inset-inline-start: .5rem; padding: .4rem .8rem; background: var(--md-page); }
.pv-skip:focus { top: .3rem; }
.pv-header {
  grid-area: header; position: sticky; top: 0; z-index: 2; height: var(--header); min-width: 0;
  display: flex; gap: .6rem; align-items: center; padding: 0 1rem;
  font-size: .875rem; background: var(--md-page); border-bottom: 1px solid var(--md-line);
}
.pv-header button, .pv-search input {
  height: 2.25rem; padding: 0 .7rem; font: inherit; color: inherit; white-space: nowrap;
  background: var(--md-panel); border: 1px solid transparent; border-radius: 8px;
}
.pv-header button { font-weight: 500; cursor: pointer; }
.pv-header button:hover, .pv-search input:hover { border-color: var(--md-blue); }
.pv-search { flex: 0 1 15rem; min-width: 4.6rem; }
.pv-search input { width: 100%; }
.pv-search input::placeholder { color: var(--md-muted); }
.pv-name { flex: 1 1 6rem; font-size: 1rem; font-weight: 650; color: inherit; text-decoration: none; white-space: nowrap; overflow: hidden; text-overflow: ellipsis; }

.pv-files, .pv-side {
  inset-block: var(--header) 0; inset-inline: 0 auto; margin: 0; padding: 1.25rem 1rem 3rem; width: min(20rem, 88vw);
  height: calc(100dvh - var(--header)); overflow: auto; scrollbar-width: thin;
  font-size: .875rem; line-height: 1.4; color: inherit; background: var(--md-panel);
  border: 0; box-shadow: 0 0 0 1px var(--md-line), 0 .5rem 2rem #0004;
}
.pv-side { inset-inline: auto 0; background: var(--md-page); }
:is(.pv-tree, .pv-outline) ul { margin: 0; padding: 0; list-style: none; }
.pv-tree ul ul { margin-bottom: .4rem; margin-inline-start: .5rem; padding-inline-start: .5rem; border-inline-start: 1px solid var(--md-line); }
:is(.pv-tree, .pv-outline) a, .pv-tree summary {
  display: block; padding: .36rem .5rem; font-weight: 500; color: var(--md-muted); text-decoration: none;
  border-radius: 6px; overflow-wrap: anywhere; cursor: pointer;
}
.pv-tree summary, .pv-tree a.pv-folder { position: relative; padding-inline-end: 1.5rem; font-weight: 650; color: var(--md-text); }
:is(.pv-tree summary, .pv-tree a.pv-folder)::after {
  content: ""; position: absolute; top: .8rem; inset-inline-end: .6rem; width: .35rem; height: .35rem;
  border: solid var(--md-muted); border-width: 0 1.5px 1.5px 0; rotate: var(--pv-onward, -45deg);
}
[dir="rtl"] .pv-tree { --pv-onward: 135deg; }
.pv-tree details[open] > summary::after { top: .7rem; rotate: 45deg; }
:is(.pv-tree, .pv-outline) a:hover, .pv-tree summary:hover { color: var(--md-blue); }
.pv-tree a[aria-current] { color: var(--md-blue); font-weight: 600; background: color-mix(in srgb, var(--md-blue) 9%, transparent); }
.pv-outline:not(:empty) { margin-bottom: 1.5rem; padding-inline-start: .5rem; border-inline-start: 1px solid var(--md-line); }
.pv-outline a { padding-block: .28rem; font-weight: 400; }
.pv-outline a[aria-current] { color: var(--md-blue); }
.pv-level-3 { padding-inline-start: .8rem; }
.pv-label { margin: 0 .5rem .4rem; font-weight: 650; }
main, .pv-lead, .pv-pager { width: 100%; max-width: 50rem; margin: 0 auto; padding: 0 clamp(1.25rem, 4vw, 3rem); }
main { grid-area: main; padding-block: 2rem 3rem; }
.pv-lead { grid-area: lead; overflow-wrap: break-word; }
.pv-lead h1 { margin: 2.5rem 0 -1.3rem; font-size: 2rem; font-weight: 650; line-height: 1.25; letter-spacing: -.015em; }
.pv-footer { grid-area: footer; }
.pv-pager { display: grid; grid-template-columns: 1fr 1fr; gap: 1rem; padding-bottom: 4rem; }
.pv-pager a { padding: .7rem 1rem; font-size: .9rem; font-weight: 500; text-decoration: none; overflow-wrap: anywhere; border: 1px solid var(--md-line); border-radius: 8px; }
.pv-pager a:hover { border-color: var(--md-blue); }
.pv-pager a[rel="next"] { grid-column: 2; text-align: end; }
.pv-pager small { display: block; color: var(--md-muted); }
/* A title in the other direction keeps its own punctuation, and lines up with the rest. */
[dir="rtl"] :is(.pv-tree a, .pv-tree summary, .pv-outline a, .pv-name) { unicode-bidi: plaintext; text-align: right; }
.pv-pager span { unicode-bidi: plaintext; }

/* On a phone, the search box is a lens until it is used, so that the name has room. */
@media screen and (max-width: 30rem) {
  .pv-header { gap: .4rem; padding-inline: .6rem; }
  .pv-search:not(:focus-within):has(:placeholder-shown) { flex: 0 0 2.25rem; min-width: 0; }
  .pv-search input:not(:focus):placeholder-shown { background: var(--md-panel) url("${LENS}") center / 1rem no-repeat; cursor: pointer; }
  .pv-search input:not(:focus)::placeholder { color: transparent; }
  .pv-name { max-height: 2.4em; line-height: 1.2; white-space: normal; display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2; }
}
@media screen and (min-width: 50rem) {
  .pv-header { padding-inline: calc(var(--left) - 15.5rem); }
  .pv-files { grid-area: files; display: block; position: sticky; width: var(--left); padding-inline-start: calc(var(--left) - 16rem); box-shadow: none; }
  .pv-files-button { display: none; }
  .pv-files:popover-open { position: fixed; }
}
@media screen and (min-width: 72rem) {
  .pv-side { grid-area: side; display: block; position: sticky; width: var(--left); padding-block: 2.6rem 3rem; padding-inline: 0 calc(var(--left) - 16rem); box-shadow: none; }
  .pv-side-button { display: none; }
  .pv-side:popover-open { position: fixed; }
}
@media print {
  :root { color-scheme: light; }
  body { display: block; }
  .pv-header, .pv-files, .pv-side, .pv-pager { display: none; }
  main, .pv-lead { max-width: none; padding: 0; }
  .pv-lead h1 { margin: 0 0 .6em; }
}
`);
