/** The styles of what the renderer writes. */
export const DOCUMENT_STYLES = `
main { overflow-wrap: break-word; }
main > :first-child { margin-top: .5rem; }
main :is(h1, h2, h3, h4, h5, h6) { margin: 1.7em 0 .6em; line-height: 1.25; font-weight: 650; break-after: avoid; }
main h1 { font-size: 2rem; letter-spacing: -.015em; }
main h2 { font-size: 1.45rem; padding-bottom: .3em; border-bottom: 1px solid var(--line); }
main h3 { font-size: 1.17rem; }
main :is(p, ul, ol, dl, pre, table, blockquote, details) { margin: 0 0 1em; }
main li > :is(ul, ol) { margin-bottom: 0; }
main li + li { margin-top: .2em; }
main a { text-decoration-thickness: 1px; text-underline-offset: .2em; }
main a[data-rule] { text-decoration-style: dotted; }
main a.pv-marked { background: color-mix(in srgb, var(--amber) 25%, transparent); border-radius: 3px; }
main :is(img, video) { max-width: 100%; }
main hr { margin: 2em 0; border: 0; border-top: 1px solid var(--line); }
main blockquote { padding: 0 1em; color: var(--muted); border-left: 3px solid var(--line); }
main :is(code, kbd, pre) { font: .875em/1.55 var(--mono); }
main :is(code, kbd) { padding: .15em .35em; background: #8882; border-radius: 5px; }
main kbd { border: 1px solid var(--line); }
main pre { padding: .9rem 1rem; overflow: auto; tab-size: 4; background: var(--panel); border-radius: 8px; }
main pre code { padding: 0; font: inherit; background: none; }
main table { display: block; max-width: 100%; width: max-content; overflow: auto; border-collapse: collapse; font-size: .94em; }
main :is(th, td) { padding: .4em .8em; border: 1px solid var(--line); }
main th { background: var(--panel); }
main th:not([align]) { text-align: left; }
main summary { cursor: pointer; font-weight: 600; }
main details[open] > summary { margin-bottom: .5em; }
main .task-list-item { list-style: none; }
main .task-list-item input { margin: 0 .3em 0 -1.4em; }
main .footnotes { font-size: .875em; color: var(--muted); }
main .front-matter-error::before {
  content: "This front matter is not valid YAML."; display: block; margin-bottom: .5em; color: var(--red);
}

main :is(.note, .tip, .info, .warning, .danger, .details, .spoiler, .markdown-alert):is(div, details),
main div:has(> .container-title), main details[class] {
  margin: 0 0 1em; padding: .7em 1em; border-radius: 6px;
  border-left: 4px solid var(--accent); background: color-mix(in srgb, var(--accent) 8%, transparent);
}
main :is(div, details)[class] { --accent: var(--muted); }
main :is(div, details)[class] > :last-child { margin-bottom: 0; }
main [class]:is(.note, .info, .markdown-alert-note):is(div, details) { --accent: var(--blue); }
main [class]:is(.tip, .markdown-alert-tip):is(div, details) { --accent: var(--green); }
main [class].markdown-alert-important:is(div, details) { --accent: var(--violet); }
main [class]:is(.warning, .markdown-alert-warning):is(div, details) { --accent: var(--amber); }
main [class]:is(.danger, .markdown-alert-caution):is(div, details) { --accent: var(--red); }
main p:is(.container-title, .markdown-alert-title) { margin-bottom: .25em; font-weight: 650; color: var(--accent); }

.hljs-comment, .hljs-quote, .hljs-meta { color: var(--muted); }
.hljs-keyword, .hljs-selector-tag, .hljs-doctag, .hljs-deletion { color: var(--red); }
.hljs-string, .hljs-regexp, .hljs-addition, .hljs-name { color: var(--green); }
.hljs-attr, .hljs-attribute, .hljs-literal, .hljs-number, .hljs-variable, .hljs-link { color: var(--blue); }
.hljs-title, .hljs-section, .hljs-selector-class, .hljs-selector-id { color: var(--violet); }
.hljs-built_in, .hljs-type, .hljs-symbol, .hljs-bullet { color: var(--amber); }
.hljs-strong, .hljs-section { font-weight: 700; }
.hljs-emphasis { font-style: italic; }

@media print {
  main pre { white-space: pre-wrap; }
  main table { display: table; width: auto; }
  main :is(pre, tr, img) { break-inside: avoid; }
  main details::details-content { content-visibility: visible; }
}
`;
