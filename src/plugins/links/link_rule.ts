/** The core rule that turns matches into links. */

import type { MarkdownIt, StateCore, Token } from "markdown-it";
import type { CompiledOptions } from "../../rules/compile_options.ts";
import type { Host, Matcher, RuleMatch } from "../../rules/matcher.ts";
import { createRuleSet, type RuleSet } from "../../rules/rule_set.ts";
import { fileFinderIn } from "../file_list.ts";
import { trackClosedElements } from "../html_elements.ts";
import {
  createQuietText,
  MAY_BE_QUIET,
  type QuietText,
} from "../quiet_text.ts";
import { matchesIn } from "../run_layout.ts";
import { urlAcceptor } from "./accept_url.ts";
import { spliceLinks } from "./link_tokens.ts";
import { mayHaveRun, readRun, type Run, textOfToken } from "./text_run.ts";
import { recoverTypedUrls } from "./typed_urls.ts";
import { definitionsIn, keepWikiLink, takeBlockMark } from "./wiki_tokens.ts";

/** Checked rules, ready for any number of documents. */
export interface Linker extends RuleSet {
  headings: boolean;
  /** Gives the `env` that the rules get, if that is not the parser's own. */
  envFor?(env: object): Record<string, unknown>;
  /** Told of the matches in each run, before they become tokens. */
  onMatches?(inline: Token, run: Run, matches: RuleMatch[]): void;
}

const RULE = "linkify_rules";
/** markdown-it-attrs and @mdit/plugin-attrs. */
const ATTRIBUTE_RULES = ["curly_attributes", "attrs"];

export function createLinker({ rules, headings }: CompiledOptions): Linker {
  return { ...createRuleSet(rules), headings };
}

/** Adds the rule that makes links to markdown-it. `linkerOf` is asked for each document, and may give none. */
export function addLinkRule(
  md: MarkdownIt,
  linkerOf: () => Linker | undefined,
): void {
  const { ruler } = md.core;
  let places = 0;
  /**
   * Puts the rule just ahead of the host's own linking and typography, which
   * change the text. If it is called again, only the last place counts.
   */
  function takePlace(): void {
    const place = ++places;
    ruler.before("linkify", RULE, (state) => {
      const linker = place === places && linkerOf();
      if (linker) linkDocument(state, linker);
    });
  }
  takePlace();

  // A plugin for attributes asks for the same place, and must have read "{#12}"
  // before a rule does. It may be added later, so we look when a parse starts.
  let known: unknown;
  md.core.State = class extends md.core.State {
    constructor(...args: ConstructorParameters<typeof md.core.State>) {
      super(...args);
      const rules = ruler.getRules("");
      if (places > 1 || known === rules) return;
      // Only `enable` tells which rules there are. One that was off goes off again.
      const found = ruler.enable(ATTRIBUTE_RULES, true);
      if (ruler.getRules("").length > rules.length) ruler.disable(found);
      else if (found.length > 0) takePlace();
      known = ruler.getRules("");
    }
  };
}

/** Adds the inline rule for wiki links. It is only for the `wiki` preset, since any rule slows the inline parser. */
export function addWikiRule(
  md: MarkdownIt,
  linkerOf: () => Linker | undefined,
): void {
  md.inline.ruler.before(
    "link",
    "wiki_definition",
    (state, silent) => {
      const linker = silent ? undefined : linkerOf();
      return linker !== undefined &&
        keepWikiLink(
          state,
          linker.on(linker.envFor?.(state.env) ?? state.env).wiki,
        );
    },
  );
}

/** Adds all that a linker needs to markdown-it, for a host with one set of rules. */
export function addLinker(md: MarkdownIt, linker: Linker): void {
  addLinkRule(md, () => linker);
  if (linker.wiki.length > 0) addWikiRule(md, () => linker);
}

function linkDocument(state: StateCore, linker: Linker): void {
  const { md } = state;
  const env = linker.envFor?.(state.env) ??
    state.env as Record<string, unknown>;
  const { matcher, wiki, rules } = linker.on(env);
  if (rules.length === 0) return;
  const quiet = MAY_BE_QUIET.test(state.src)
    ? createQuietText(env.isMdx === true)
    : undefined;
  const host: Host = {
    env,
    urlFinder: md.options.linkify ? md.linkify : undefined,
    acceptUrl: urlAcceptor(md),
    definitionOf: definitionsIn(md, state.env),
    findFile: fileFinderIn(env),
  };
  let isSkipped = false;
  let closedDepth = 0;
  for (let index = 0; index < state.tokens.length; index++) {
    const block = state.tokens[index]!;
    if (block.type === "html_block") {
      closedDepth = trackClosedElements(block.content, closedDepth);
      quiet?.readHtml(block.content);
    } else if (
      block.type === "heading_open" || block.type === "heading_close"
    ) {
      isSkipped = !linker.headings && block.nesting === 1;
    } else if (block.type === "inline" && block.children) {
      if (wiki.length > 0) takeBlockMark(state.tokens, index);
      const isQuiet = quiet && readQuiet(quiet, block);
      if (closedDepth > 0) {
        closedDepth = block.children.reduce(
          (depth, { type, content }) =>
            type === "html_inline"
              ? trackClosedElements(content, depth)
              : depth,
          closedDepth,
        );
      } else if (!isSkipped && mayHaveLinks(block, matcher)) {
        linkInline(block, state, (run) => {
          const all = matchesIn(run, matcher, host);
          const matches = isQuiet
            ? all.filter((match) => !isQuiet(run, match))
            : all;
          if (matches.length > 0) linker.onMatches?.(block, run, matches);
          return matches;
        });
      }
    }
  }
}

/**
 * Gives a test of whether a match in this block lies where rules keep quiet.
 * Nothing, if no part of the block does.
 */
function readQuiet(
  quiet: QuietText,
  { content, children }: Token,
): ((run: Run, match: RuleMatch) => boolean) | undefined {
  if (!quiet.isOpen() && !MAY_BE_QUIET.test(content)) return undefined;
  const isQuiet = quiet.read(children!.map(textOfToken));
  return ({ pieces }, match) => {
    const { token, start } = pieces.findLast(({ start }) =>
      start <= match.start
    )!;
    return isQuiet(token, match.start - start, match);
  };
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
  matchesOf: (run: Run) => RuleMatch[],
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
      spliceLinks(run, matchesOf(run), state, result);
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
