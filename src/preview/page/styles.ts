import { outsideDocuments } from "../../serving/page/shell_styles.ts";

/** The styles of what the preview adds to the site's page. */
export const PREVIEW_STYLES: string = outsideDocuments(`
main.markdown-body a[data-rule] { text-decoration-style: dotted; }
main a[data-marked] { background: color-mix(in srgb, var(--md-amber) 25%, transparent); border-radius: 3px; }
main table[data-front-matter] { font-size: .8rem; line-height: 1.4; color: var(--md-muted); }
main table[data-front-matter] :is(th, td) { padding: .2em .7em; vertical-align: top; }
main.markdown-body :is(a, span)[data-problem] { color: var(--md-red); text-decoration: underline wavy 1px; }
main.markdown-body :not(a, span)[data-problem] { outline: 2px dashed var(--md-red); outline-offset: 2px; }
main [data-problem-sign] { cursor: help; scroll-margin-top: calc(30vh + var(--covered, 0px)); }
main [data-problem-sign]::before, .pv-header:has(~ .pv-side .pv-problems li) .pv-side-button::after {
  content: "!"; display: inline-block; width: 1.35em; margin-inline: .3em .1em; font: 700 .7rem/1.35 system-ui, sans-serif;
  text-align: center; vertical-align: .15em; color: var(--md-page); background: var(--md-red); border-radius: 50%;
}

.pv-header:has(~ .pv-side .pv-problems li) .pv-side-button::after { content: "!" / ", with problems"; }

.pv-crumbs { flex: 1 1 6rem; color: var(--md-muted); white-space: nowrap; overflow: hidden; text-overflow: ellipsis; }
.pv-crumbs a { color: inherit; text-decoration: none; }
.pv-crumbs a:hover { text-decoration: underline; }
.pv-crumbs > a, .pv-above > :first-child { font-size: 1rem; color: var(--md-text); font-weight: 650; }
.pv-status { flex: none; color: var(--md-muted); white-space: nowrap; }
.pv-status:not(:empty)::before { content: "●"; margin-inline-end: .35em; color: var(--md-green); }
.pv-status.pv-offline, .pv-status.pv-offline::before { color: var(--md-red); font-weight: 600; }

.pv-tree :is(a, summary) { scroll-margin-top: 4rem; }
.pv-files search:has(> :not([hidden])) { position: sticky; z-index: 1; top: -1.25rem; margin-top: -1.25rem; padding-top: 1.25rem; background: var(--md-panel); }
.pv-tree small { display: block; }
.pv-outline:not(:empty) { max-height: 45vh; overflow: auto; scrollbar-width: thin; }
.pv-notices, .pv-problems li, .pv-tooltip { direction: ltr; }
.pv-muted { color: var(--md-muted); }
p.pv-muted { margin: .5rem; overflow-wrap: anywhere; }
.pv-filter, .pv-try {
  width: 100%; margin-bottom: .6rem; padding: .4rem .5rem; font: inherit; color: inherit;
  background: var(--md-page); border: 1px solid var(--md-line); border-radius: 6px; resize: vertical;
}
:is(.pv-rules, .pv-problems) ul, .pv-targets { margin: 0; padding: 0; list-style: none; }
.pv-problems:not(:empty) { margin-bottom: 1.5rem; }
.pv-problems li { margin-bottom: .4rem; padding: .1rem .5rem; font-size: .8rem; overflow-wrap: anywhere; border-inline-start: 3px solid var(--md-red); }
.pv-problems a { color: inherit; text-decoration: none; }
.pv-problems a:hover { text-decoration: underline; }
.pv-backlinks { margin-bottom: 1.5rem; overflow-wrap: anywhere; }
.pv-backlinks summary { cursor: pointer; }
.pv-backlinks ul { max-height: 40vh; margin: 0; padding: 0 .5rem; overflow: auto; scrollbar-width: thin; list-style: none; }
.pv-backlinks li { margin-bottom: .6rem; }
.pv-backlinks a { font-weight: 500; text-decoration: none; }
.pv-backlinks a:hover { text-decoration: underline; }
.pv-backlinks li p { margin: .15rem 0 0; font-size: .8rem; color: var(--md-muted); }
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
.pv-notices:has(> p:not([class])) ~ * { --covered: var(--pv-banner, 35vh); }
.pv-notices p {
  margin: 0; padding: .6rem 1.5rem; font: .85rem/1.5 var(--md-mono); overflow-wrap: anywhere;
  background: color-mix(in srgb, var(--md-red) 13%, var(--md-page)); border-bottom: 1px solid var(--md-red);
}
.pv-notices p.pv-warning { background: color-mix(in srgb, var(--md-amber) 13%, var(--md-page)); border-color: var(--md-amber); }

@media (max-width: 30rem) {
  .pv-status:not(.pv-offline) { width: 1em; overflow: hidden; }
  .pv-above { display: none; }
  .pv-above + span { color: var(--md-text); font-weight: 650; }
}
@media print {
  .pv-notices, .pv-tooltip, [data-problem-sign] { display: none; }
}
`);
