/** Rules and blocks in the built-in preview. */

import type { MarkdownIt, Token } from "markdown-it";
import { addLinkRule, addWikiRule } from "../../src/plugins/links/link_rule.ts";
import { addBlocks } from "../../src/render/blocks.ts";
import type { Env } from "../../src/render/build_renderer.ts";
import type { Scope } from "../../src/workspace/scope.ts";
import { keepEscapesApart } from "./old_escapes.ts";

/** A document's rules, and the `env` that answers its wiki links. */
export interface PreviewContext {
  scope: Scope;
  env: Env;
}

/**
 * The editor parses a text without saying which document it is, and says so
 * only when it renders the tokens. So a first token holds the text and renders
 * it anew, and the tokens after it give nothing, up to a last one.
 */
export function extendPreview(
  md: MarkdownIt,
  contextOf: (document: unknown) => PreviewContext | undefined,
): MarkdownIt {
  const { rules } = md.renderer;
  const withBlocks = new WeakSet<object>();
  const setAside = new WeakMap<Token[], Token[]>();
  let current: Scope | undefined;
  addLinkRule(md, () => current?.pipeline.linker);
  addWikiRule(md, () => current?.pipeline.linker);
  keepEscapesApart(md, () => current !== undefined);

  md.core.ruler.push(
    "linkify_document",
    ({ tokens, src, inlineMode, Token }) => {
      if (inlineMode || current) return;
      tokens.unshift(
        Object.assign(new Token("linkify_start", "", 0), { meta: { src } }),
      );
      tokens.push(new Token("linkify_end", "", 0));
    },
  );

  rules.linkify_start = (tokens, index, options, env, renderer) => {
    const context = tokens.at(-1)!.type === "linkify_end" &&
      contextOf(env?.currentDocument);
    if (!context) return "";
    const { settings } = context.scope.config;
    if (!withBlocks.has(settings)) {
      addBlocks(md, settings, {
        isActive: () => current?.config.settings === settings,
      });
    }
    withBlocks.add(settings);
    current = context.scope;
    try {
      const own = { ...env, ...context.env };
      const linked = md.parse(tokens[index]!.meta!.src as string, own);
      keepHeadingIds(linked, tokens);
      // Not through the instance, whose method another extension may have wrapped.
      const html = Object.getPrototypeOf(renderer).render.call(
        renderer,
        linked,
        options,
        own,
      );
      setAside.set(tokens, [...tokens]);
      tokens.fill(
        Object.create(tokens.at(-1)!, { type: { value: "linkify_nothing" } }),
        index + 1,
        -1,
      );
      return html;
    } finally {
      current = undefined;
    }
  };
  rules.linkify_nothing = () => "";
  // The editor keeps the tokens, and renders them again.
  rules.linkify_end = (tokens) => {
    setAside.get(tokens)?.forEach((token, index) => tokens[index] = token);
    setAside.delete(tokens);
    return "";
  };

  const openHeading = rules.heading_open;
  rules.heading_open = (tokens, index, options, env, renderer) => {
    const html = openHeading?.(tokens, index, options, env, renderer) ??
      renderer.renderToken(tokens, index, options);
    const { linked } = tokens[index]!.meta ?? {};
    if (linked) tokens[index + 1] = linked as Token;
    return html;
  };
  return md;
}

/**
 * Keeps the ids of headings whose text a rule has changed. The editor makes an
 * id from the text when it opens the heading, so until then that stays as
 * typed.
 */
function keepHeadingIds(linked: Token[], plain: Token[]): void {
  const typed = new Map<unknown, Token>();
  plain.forEach(({ type, map }, index) =>
    type === "heading_open" && typed.set(map?.[0], plain[index + 1]!)
  );
  linked.forEach((token, index) => {
    const inline = token.type === "heading_open" && typed.get(token.map?.[0]);
    if (!inline) return;
    token.meta = { ...token.meta, linked: linked[index + 1] };
    linked[index + 1] = inline;
  });
}
