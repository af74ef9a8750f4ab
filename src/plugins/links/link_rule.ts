/** The core rule that turns matches into links. */

import type { MarkdownIt, StateCore, Token } from "markdown-it";
import type { CompiledOptions } from "../../rules/compile_options.ts";
import {
  type ConfigurableLinkify,
  configureLinkify,
} from "../../rules/linkify_options.ts";
import { createMatcher, type Host, type Matcher } from "../../rules/matcher.ts";
import { trackClosedElements } from "./html_elements.ts";
import { spliceLinks } from "./link_tokens.ts";
import { isPlain, layoutOf } from "./run_layout.ts";
import { mayHaveRun, readRun } from "./text_run.ts";
import { recoverTypedUrls } from "./typed_urls.ts";

/** The plugin, for options that are checked already. */
export function addRules(md: MarkdownIt, options: CompiledOptions): Matcher {
  if (options.linkify) {
    // The "commonmark" and "zero" presets disable the rules as well.
    md.set({ linkify: true }).enable("linkify");
    const Linkify = md.linkify.constructor as new () => ConfigurableLinkify;
    configureLinkify(md.linkify, options.linkify, () => new Linkify());
  }
  const matcher = createMatcher(options.rules);
  if (options.rules.length > 0) {
    // Ahead of the host's own linking and typography, which change the text.
    md.core.ruler.before("linkify", "linkify_rules", (state) => {
      linkDocument(state, matcher);
    });
  }
  return matcher;
}

function linkDocument(state: StateCore, matcher: Matcher): void {
  const { md } = state;
  // normalizeLink costs more than finding the link, and references repeat.
  const accepted = new Map<string, string>();
  const host: Host = {
    env: state.env as Record<string, unknown>,
    urlFinder: md.options.linkify ? md.linkify : undefined,
    acceptUrl(url: string): string {
      let result = accepted.get(url);
      if (result === undefined) {
        result = md.normalizeLink(url);
        if (!md.validateLink(result)) result = "";
        accepted.set(url, result);
      }
      return result;
    },
  };
  let closedDepth = 0;
  for (const block of state.tokens) {
    if (block.type === "html_block") {
      closedDepth = trackClosedElements(block.content, closedDepth);
    } else if (block.type === "inline" && block.children) {
      if (closedDepth > 0) {
        closedDepth = block.children.reduce(
          (depth, { type, content }) =>
            type === "html_inline"
              ? trackClosedElements(content, depth)
              : depth,
          closedDepth,
        );
      } else if (mayHaveLinks(block, matcher)) {
        linkInline(block, state, matcher, host);
      }
    }
  }
}

function mayHaveLinks({ content, children }: Token, matcher: Matcher): boolean {
  // A prefix is literal, so it shows in the source if it is anywhere. But there
  // it is often in code, or in a link's target.
  return (content === "" || matcher.mayMatch(content)) &&
    mayHaveRun(children!, matcher.mayMatch);
}

function linkInline(
  inline: Token,
  state: StateCore,
  matcher: Matcher,
  host: Host,
): void {
  const tokens = inline.children!;
  const typedUrl = recoverTypedUrls(state.md, inline.content);
  const result: Token[] = [];
  let linkDepth = 0;
  let closedDepth = 0;
  for (let index = 0; index < tokens.length;) {
    const run = linkDepth === 0 && closedDepth === 0
      ? readRun(tokens, index, typedUrl)
      : undefined;
    if (run) {
      const matches = isPlain(run)
        ? matcher.findAll(run.text, host)
        : matcher.mayMatch(run.text)
        ? matcher.findAll(run.text, host, layoutOf(run))
        : [];
      spliceLinks(run, matches, state, result);
      index = run.next;
      continue;
    }
    const token = tokens[index++]!;
    result.push(token);
    if (token.type === "link_open") linkDepth++;
    else if (token.type === "link_close") linkDepth--;
    else if (token.type === "html_inline") {
      closedDepth = trackClosedElements(token.content, closedDepth);
    }
  }
  inline.children = result;
}
