/** The styles of what the renderer writes. */

import { MATH_STYLES } from "./math_styles.ts";

/** Custom properties, each for a light and a dark page. */
export const PALETTE: string = `
  --md-text: light-dark(#1d232b, #dfe5ec);
  --md-muted: light-dark(#5c6673, #98a3b1);
  --md-page: light-dark(#fff, #14181e);
  --md-panel: light-dark(#f5f7f9, #1c222a);
  --md-line: light-dark(#d9dee5, #323b47);
  --md-blue: light-dark(#1a5fc8, #74aefc);
  --md-green: light-dark(#17753a, #5ccb7f);
  --md-amber: light-dark(#8c5c00, #e3b24c);
  --md-red: light-dark(#c22532, #ff8a85);
  --md-violet: light-dark(#7345cc, #c0a0fb);
  --md-mono: ui-monospace, SFMono-Regular, Menlo, Consolas, "Liberation Mono", monospace;
`;

/** The blocks that are drawn as a box. Any other div leaves its content as it is. */
const BOXES = [
  ".markdown-body :is(.note, .tip, .info, .warning, .danger, .caution, .important, .details, .spoiler, .markdown-alert, .admonition):is(div, details)",
  ".markdown-body div:has(> .container-title)",
  ".markdown-body details[class]",
];

/** The styles of containers and alerts alone, for a host that styles the rest. */
export const BLOCK_STYLES: string = `
${BOXES.join(",\n")} {
  margin: 0 0 1em; padding: .7em 1em; border-radius: 6px;
  border-inline-start: 4px solid var(--md-accent); background: color-mix(in srgb, var(--md-accent) 8%, transparent);
}
${BOXES.map((box) => `${box} > :last-child`).join(",\n")} { margin-bottom: 0; }
.markdown-body :is(div, details)[class] { --md-accent: var(--md-muted); }
.markdown-body [class]:is(.note, .info, .markdown-alert-note):is(div, details) { --md-accent: var(--md-blue); }
.markdown-body [class]:is(.tip, .markdown-alert-tip):is(div, details) { --md-accent: var(--md-green); }
.markdown-body [class]:is(.important, .markdown-alert-important):is(div, details) { --md-accent: var(--md-violet); }
.markdown-body [class]:is(.warning, .markdown-alert-warning):is(div, details) { --md-accent: var(--md-amber); }
.markdown-body [class]:is(.danger, .caution, .markdown-alert-caution):is(div, details) { --md-accent: var(--md-red); }
.markdown-body [class].admonition:is(.abstract, .summary, .todo):is(div, details) { --md-accent: var(--md-blue); }
.markdown-body [class].admonition:is(.hint, .success, .question, .faq):is(div, details) { --md-accent: var(--md-green); }
.markdown-body [class].admonition:is(.example):is(div, details) { --md-accent: var(--md-violet); }
.markdown-body [class].admonition:is(.attention):is(div, details) { --md-accent: var(--md-amber); }
.markdown-body [class].admonition:is(.failure, .error, .bug):is(div, details) { --md-accent: var(--md-red); }
.markdown-body div.admonition.tab { border: 1px solid var(--md-line); background: none; }
.markdown-body div.admonition.tab:has(+ .tab) { margin-bottom: 0; border-bottom: 0; border-end-start-radius: 0; border-end-end-radius: 0; }
.markdown-body div.admonition.tab + .tab { border-start-start-radius: 0; border-start-end-radius: 0; }
.markdown-body p:is(.container-title, .markdown-alert-title) { margin-bottom: .25em; font-weight: 650; color: var(--md-accent); }

`;

/**
 * A style sheet for all that the renderer writes, within an element of the
 * class `markdown-body`. It follows the reader's light or dark setting.
 *
 * @example
 * ```ts
 * import { createRenderer, CSS } from "@x/linkify-rules/render";
 *
 * const { html } = createRenderer().render("# Hello");
 * const page = `<style>${CSS}</style><main class="markdown-body">${html}</main>`;
 * ```
 */
export const CSS: string = `
.markdown-body {${PALETTE}
  color-scheme: light dark; color: var(--md-text); background: var(--md-page);
  font: 16px/1.6 system-ui, -apple-system, "Segoe UI", "Noto Sans", sans-serif;
  overflow-wrap: break-word; counter-reset: equation;
}
.markdown-body > :first-child { margin-top: .5rem; }
.markdown-body :is(h1, h2, h3, h4, h5, h6) { margin: 1.7em 0 .6em; line-height: 1.25; font-weight: 650; break-after: avoid; }
.markdown-body h1 { font-size: 2rem; letter-spacing: -.015em; }
.markdown-body h2 { font-size: 1.45rem; padding-bottom: .3em; border-bottom: 1px solid var(--md-line); }
.markdown-body h3 { font-size: 1.17rem; }
.markdown-body :is(p, ul, ol, dl, pre, table, blockquote, details) { margin: 0 0 1em; }
.markdown-body ul { padding-inline-start: 2em; list-style: disc; }
.markdown-body ul ul { list-style: circle; }
.markdown-body ol { padding-inline-start: 2em; }
.markdown-body ol:not([type]) { list-style: decimal; }
.markdown-body li > :is(ul, ol) { margin-bottom: 0; }
.markdown-body li + li { margin-top: .2em; }
.markdown-body a { color: var(--md-blue); text-decoration-line: underline; text-decoration-thickness: 1px; text-underline-offset: .2em; }
.markdown-body :is(img, video) { display: inline; max-width: 100%; }
.markdown-body hr { margin: 2em 0; border: 0; border-top: 1px solid var(--md-line); }
.markdown-body blockquote { padding: 0 1em; color: var(--md-muted); border-inline-start: 3px solid var(--md-line); }
.markdown-body :is(code, kbd, pre) { font: .875em/1.55 var(--md-mono); }
.markdown-body :is(code, kbd) { padding: .15em .35em; background: #8882; border-radius: 5px; }
.markdown-body kbd { border: 1px solid var(--md-line); }
.markdown-body pre { padding: .9rem 1rem; overflow: auto; tab-size: 4; background: var(--md-panel); border-radius: 8px; }
.markdown-body pre code { padding: 0; font: inherit; background: none; }
.markdown-body .code-block { margin: 0 0 1em; }
.markdown-body .code-title { margin: 0; padding: .4rem 1rem; font: .8em/1.55 var(--md-mono); color: var(--md-muted); background: var(--md-panel); border-bottom: 1px solid var(--md-line); border-radius: 8px 8px 0 0; }
.markdown-body :is(pre, code, .code-block, math, .math-block) { direction: ltr; unicode-bidi: isolate; }
.markdown-body .code-block > pre { margin-bottom: 0; }
.markdown-body .code-title ~ pre { border-radius: 0 0 8px 8px; }
.markdown-body table { display: block; max-width: 100%; width: max-content; overflow: auto; border-collapse: collapse; font-size: .94em; }
.markdown-body :is(th, td) { padding: .4em .8em; border: 1px solid var(--md-line); }
.markdown-body th { background: var(--md-panel); }
.markdown-body th:not([align]) { text-align: start; }
.markdown-body summary { cursor: pointer; font-weight: 600; }
.markdown-body details[open] > summary { margin-bottom: .5em; }
.markdown-body .task-list-item { list-style: none; }
.markdown-body .task-list-item input { margin: 0; margin-inline: -1.4em .3em; }
.markdown-body .footnotes { font-size: .875em; color: var(--md-muted); }
.markdown-body .front-matter-error::before {
  content: "This front matter is not valid YAML or TOML, or its aliases are too large."; display: block; margin-bottom: .5em; color: var(--md-red);
}

${BLOCK_STYLES}
.markdown-body :is(.hljs-comment, .hljs-quote, .hljs-meta) { color: var(--md-muted); }
.markdown-body :is(.hljs-keyword, .hljs-selector-tag, .hljs-doctag, .hljs-deletion) { color: var(--md-red); }
.markdown-body :is(.hljs-string, .hljs-regexp, .hljs-addition, .hljs-name) { color: var(--md-green); }
.markdown-body :is(.hljs-attr, .hljs-attribute, .hljs-literal, .hljs-number, .hljs-variable, .hljs-link) { color: var(--md-blue); }
.markdown-body :is(.hljs-title, .hljs-section, .hljs-selector-class, .hljs-selector-id) { color: var(--md-violet); }
.markdown-body :is(.hljs-built_in, .hljs-type, .hljs-symbol, .hljs-bullet) { color: var(--md-amber); }
.markdown-body :is(.hljs-strong, .hljs-section) { font-weight: 700; }
.markdown-body :is(.hljs-emphasis) { font-style: italic; }

${MATH_STYLES}

@media print {
  .markdown-body { color-scheme: light; }
  .markdown-body pre { white-space: pre-wrap; }
  .markdown-body table { display: table; width: auto; }
  .markdown-body :is(pre, tr, img) { break-inside: avoid; }
  .markdown-body details::details-content { content-visibility: visible; }
}
`;
