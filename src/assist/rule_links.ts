/** The links that rules make in a document, be it Markdown or not. */

import { fileFinderIn } from "../plugins/file_list.ts";
import { findReferences } from "../render/source/references.ts";
import { ruleName } from "../rules/compile_rule.ts";
import { isWikiRule } from "../rules/presets/wiki.ts";
import { acceptUrl } from "../rules/script_url.ts";
import type { Env, Pipeline } from "../render/build_renderer.ts";
import { lineStarts, type Range, type Span, spanOf } from "../shape/places.ts";
import { parentOf } from "../workspace/files/paths.ts";
import { MAX_PAGE_BYTES } from "../workspace/files/text.ts";
import { parsePage } from "../workspace/parsing/parse_page.ts";
import { scopeAt } from "../workspace/scope.ts";
import type { Document } from "./document.ts";

export interface RuleLink {
  span: Span;
  url: string;
  /** Its rule's name. */
  rule: string;
}

/** The links that rules make in a text that is no Markdown. In a script, "[[" is no wiki link. */
function inPlainText(
  { md, linker }: Pipeline,
  text: string,
  env: Env,
): (Range & Omit<RuleLink, "span">)[] {
  const host = {
    env,
    acceptUrl,
    urlFinder: md.linkify,
    findFile: fileFinderIn(env),
  };
  return linker.on(env).matcher.findAll(text, host).filter(({ rule }) =>
    !isWikiRule(rule)
  )
    .map(({ start, end, url, rule }) => ({
      start,
      end,
      url,
      rule: ruleName(rule),
    }));
}

/** The links that rules make in a document. None, if the rules cannot be run in time. */
export async function ruleLinksIn(
  { workspace, file, text, isMarkdown }: Document,
): Promise<RuleLink[]> {
  const { config } = await scopeAt(workspace, parentOf(file));
  if (config.settings.rules.length === 0 || text.length > MAX_PAGE_BYTES) {
    return [];
  }
  const { result = [] } = await parsePage(
    workspace,
    { file, text },
    (pipeline, env) =>
      isMarkdown
        ? findReferences(pipeline, text, { ...env, skipsProse: true })
        : inPlainText(pipeline, text, env),
  );
  const starts = lineStarts(text);
  return result.map((link) => ({
    span: spanOf(starts, link),
    url: link.url,
    rule: link.rule,
  }));
}
