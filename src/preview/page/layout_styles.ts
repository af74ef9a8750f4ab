import { PALETTE } from "../../render/styles.ts";

/** The styles of the page around the document. No class of a document matches one of ours. */
export const LAYOUT_STYLES: string = `
:root {
  color-scheme: light dark;
  ${PALETTE}
  --header: 3rem;
  scroll-padding-top: 4rem;
}
* { box-sizing: border-box; }
body {
  margin: 0; min-height: 100vh; color: var(--md-text); background: var(--md-page);
  font: 16px/1.6 system-ui, -apple-system, "Segoe UI", "Noto Sans", sans-serif;
  display: grid;
  grid-template: "header header header" auto "files notices side" auto
    "files lead side" auto "files main side" 1fr / auto minmax(0, 1fr) auto;
}
a { color: var(--md-blue); }
main.markdown-body { background: none; }
main.markdown-body a[data-rule] { text-decoration-style: dotted; }
main a[data-marked] { background: color-mix(in srgb, var(--md-amber) 25%, transparent); border-radius: 3px; }
main table[data-front-matter] { font-size: .8rem; line-height: 1.4; color: var(--md-muted); }
main table[data-front-matter] :is(th, td) { padding: .2em .7em; vertical-align: top; }
main [data-diagram] > figure { margin: 0 0 1em; overflow: auto; text-align: center; }
main [data-diagram] > figure:has(> svg) + * { display: none; }
main [data-diagram] > figure:not(:has(> svg)) { font: .8rem/1.5 var(--md-mono); color: var(--md-red); text-align: left; white-space: pre-wrap; }
main [data-source] { display: flex; }
main [data-source] > pre:first-child { flex: none; padding-right: 0; text-align: right; border-radius: 8px 0 0 8px; user-select: none; }
main [data-source] > pre:last-child { flex: 1; border-radius: 0 8px 8px 0; }
main [data-source] a { display: block; color: var(--md-muted); text-decoration: none; }
main [data-source] a:target { color: var(--md-amber); font-weight: 700; }
:focus-visible { outline: 2px solid var(--md-blue); outline-offset: -1px; }
main:focus-visible { outline: none; }

.pv-skip { position: fixed; z-index: 4; top: -5rem; left: .5rem; padding: .4rem .8rem; background: var(--md-page); }
.pv-skip:focus { top: .3rem; }
.pv-header {
  grid-area: header; position: sticky; top: 0; z-index: 2; height: var(--header); min-width: 0;
  display: flex; gap: .75rem; align-items: center; padding: 0 1rem;
  font-size: .875rem; background: var(--md-page); border-bottom: 1px solid var(--md-line);
}
.pv-header button {
  padding: .25rem .7rem; font: inherit; color: inherit; white-space: nowrap; cursor: pointer;
  background: var(--md-panel); border: 1px solid var(--md-line); border-radius: 6px;
}
.pv-crumbs { flex: 1; color: var(--md-muted); white-space: nowrap; overflow: hidden; text-overflow: ellipsis; }
.pv-crumbs a { color: inherit; text-decoration: none; }
.pv-crumbs a:hover { text-decoration: underline; }
.pv-crumbs > :first-child { color: var(--md-text); font-weight: 600; }
.pv-status { color: var(--md-muted); white-space: nowrap; }
.pv-status:not(:empty)::before { content: "●"; margin-right: .35em; color: var(--md-green); }
.pv-status.pv-offline, .pv-status.pv-offline::before { color: var(--md-red); font-weight: 600; }

.pv-files, .pv-side {
  inset: var(--header) auto 0 0; margin: 0; padding: 1rem; width: min(20rem, 88vw);
  height: calc(100dvh - var(--header)); overflow: auto; scrollbar-width: thin;
  font-size: .875rem; line-height: 1.4; color: inherit; background: var(--md-panel);
  border: 0; box-shadow: 0 0 0 1px var(--md-line), 0 .5rem 2rem #0004;
}
.pv-files { scroll-padding-top: 4rem; }
.pv-files search:has(> :not([hidden])) { position: sticky; top: -1rem; margin-top: -1rem; padding-top: 1rem; background: var(--md-panel); }
.pv-side { inset-inline: auto 0; background: var(--md-page); }
:is(.pv-tree, .pv-outline, .pv-rules) ul, .pv-targets { margin: 0; padding: 0; list-style: none; }
.pv-tree ul ul { margin-left: .8rem; padding-left: .3rem; border-left: 1px solid var(--md-line); }
:is(.pv-tree, .pv-outline) a, .pv-tree summary {
  padding: .27rem .5rem; color: inherit; text-decoration: none; border-radius: 6px;
  overflow-wrap: anywhere; cursor: pointer;
}
:is(.pv-tree, .pv-outline) a { display: block; }
.pv-tree summary { font-weight: 600; }
.pv-tree summary::marker { color: var(--md-muted); font-size: .8em; }
.pv-tree small { display: block; color: var(--md-muted); }
:is(.pv-tree, .pv-outline) a:hover, .pv-tree summary:hover { background: #8882; }
.pv-tree a[aria-current] { color: var(--md-blue); font-weight: 600; background: color-mix(in srgb, var(--md-blue) 11%, transparent); }
.pv-outline:not(:empty) { margin-bottom: 1.5rem; max-height: 45vh; overflow: auto; scrollbar-width: thin; }
.pv-outline a { color: var(--md-muted); }
.pv-outline a[aria-current] { color: var(--md-blue); }
.pv-level-3 { padding-left: .8rem; }
.pv-label { margin: 0 .5rem .5rem; font-size: .75rem; font-weight: 700; letter-spacing: .05em; text-transform: uppercase; }
.pv-muted, .pv-tree a.pv-muted { color: var(--md-muted); }
p.pv-muted { margin: .5rem; overflow-wrap: anywhere; }
.pv-filter, .pv-try {
  width: 100%; margin-bottom: .6rem; padding: .4rem .5rem; font: inherit; color: inherit;
  background: var(--md-page); border: 1px solid var(--md-line); border-radius: 6px; resize: vertical;
}
.pv-rules li { display: flex; gap: .5rem; justify-content: space-between; padding: .2rem .5rem; border-radius: 6px; overflow-wrap: anywhere; }
.pv-rules li:hover { background: #8882; }
.pv-rules b { flex: none; font-variant-numeric: tabular-nums; }
.pv-rules .pv-muted b { font-weight: 400; }
.pv-trial:not(:empty) { margin-bottom: .6rem; padding: .1rem .6rem .5rem; background: var(--md-panel); border-radius: 6px; overflow: auto; overflow-wrap: anywhere; }
.pv-trial p { margin: .5rem 0; }
.pv-targets { font-size: .8rem; color: var(--md-muted); }
.pv-tooltip {
  position: fixed; z-index: 3; max-width: min(32rem, 94vw); padding: .35rem .6rem; pointer-events: none;
  font-size: .8rem; line-height: 1.4; white-space: pre-line; overflow-wrap: anywhere;
  color: var(--md-page); background: var(--md-text); border-radius: 6px;
}
.pv-tooltip::first-line { font-weight: 700; }
.pv-notices { grid-area: notices; top: var(--header); z-index: 1; max-height: 35vh; overflow: auto; }
.pv-notices:has(> p:not([class])) { position: sticky; }
.pv-notices p {
  margin: 0; padding: .6rem 1.5rem; font: .85rem/1.5 var(--md-mono); overflow-wrap: anywhere;
  background: color-mix(in srgb, var(--md-red) 13%, var(--md-page)); border-bottom: 1px solid var(--md-red);
}
.pv-notices p.pv-warning { background: color-mix(in srgb, var(--md-amber) 13%, var(--md-page)); border-color: var(--md-amber); }
main, .pv-lead { width: 100%; max-width: 54rem; margin: 0 auto; padding: 0 clamp(1rem, 4vw, 3rem); }
main { grid-area: main; padding-block: 1.5rem 5rem; }
.pv-lead { grid-area: lead; overflow-wrap: break-word; }
.pv-lead h1 { margin: 2rem 0 -.8rem; font-size: 2rem; font-weight: 650; line-height: 1.25; letter-spacing: -.015em; }

@media screen and (min-width: 50rem) {
  .pv-files { grid-area: files; display: block; position: sticky; width: 16rem; box-shadow: none; border-right: 1px solid var(--md-line); }
  .pv-files-button { display: none; }
}
@media screen and (min-width: 72rem) {
  .pv-side { grid-area: side; display: block; position: sticky; width: 17rem; padding-top: 1.75rem; box-shadow: none; }
  .pv-side-button { display: none; }
}
@media (max-width: 30rem) {
  .pv-status:not(.pv-offline) { width: 1em; overflow: hidden; }
}
@media print {
  :root { color-scheme: light; }
  body { display: block; }
  .pv-header, .pv-files, .pv-side, .pv-notices, .pv-tooltip, .pv-skip { display: none; }
  main, .pv-lead { max-width: none; padding: 0; }
  .pv-lead h1 { margin: 0 0 .6em; }
}
`.replace(/\.pv-[\w-]+/g, "$&:where(:not(main *, [data-typed] *))");
