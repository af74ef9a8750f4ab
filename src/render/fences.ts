/** Fenced code: its language, its title and its colours. */

import type { MarkdownIt } from "markdown-it";
import { budgetOf } from "./budget.ts";
import type { Libraries } from "./libraries.ts";

// "js", "js{1}", "ts:a.ts", "rust,ignore" and Pandoc's "{.js}".
const LANGUAGE = /^(?:\{\.?)?([^\s{}:,[]*)(?::([^\s{]*[./][^\s{]*))?/;
const TITLE = /(?:^|[\s{},])title=(?:"([^"]*)"|'([^']*)'|([^\s}]+))/;
// Fresh's "tsx routes/x.tsx". "/word/" marks that word, in Shiki.
const FILE_NAME =
  /^\s+(?!\/.*\/$)((?=\S*(?:\.[a-z]|\w\/\w))[\p{L}\p{N}_@.~/()$+[\]-]+)(?<!\])(?:\s|$)/iu;
// VitePress's "sh [npm]". In "js [1,3-4]" they are lines to mark.
const LABEL = /(?:^|[\s}])\[(?![\d\s,|-]*\])(.+)\](?=[\s{]|$)/;

export function readLabel(
  info: string,
): { language: string; title: string | undefined; rest: string } {
  const label = info.trim().slice(0, 1000);
  const [head, language = "", file] = LANGUAGE.exec(label)!;
  const rest = label.slice(head.length);
  return {
    language: language.includes("=") ? "" : language,
    title: TITLE.exec(label)?.slice(1).join("") ?? file ??
      LABEL.exec(rest)?.[1]?.trim() ?? FILE_NAME.exec(rest)?.[1],
    rest,
  };
}

export function fences(md: MarkdownIt, libraries: Libraries): void {
  const renderFence = md.renderer.rules.fence!;
  md.renderer.rules.fence = (tokens, index, options, env, renderer) => {
    const token = tokens[index]!;
    const { info } = token;
    const { language, title, rest } = readLabel(md.utils.unescapeAll(info));
    // The host reads the first word, and a plugin's highlighter the others.
    token.info = language && `${language} ${rest}`;
    const highlight = options.highlight ??
      ((code: string, name: string): string =>
        libraries.highlight?.(code, name, budgetOf(env!)) ?? "");
    const html = renderFence(
      tokens,
      index,
      { ...options, highlight },
      env,
      renderer,
    );
    token.info = info;
    return title
      ? `<div class="code-block">\n<p class="code-title">${
        md.utils.escapeHtml(title)
      }</p>\n${html}</div>\n`
      : html;
  };
}
