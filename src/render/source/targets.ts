/** Each link of a document, with its exact place. */

import type { Token } from "markdown-it";
import type { CompiledRule } from "../../rules/compile_rule.ts";
import { isWikiRule } from "../../rules/presets/wiki.ts";
import { MEDIA_ENDING, PAGE_ENDING } from "../../shape/names.ts";
import type { Range } from "../../shape/places.ts";
import type { Pipeline } from "../build_renderer.ts";
import { urlsIn } from "../html/urls.ts";
import type { TokenLink } from "../token_links.ts";
import type { Locate } from "./block_offsets.ts";
import { linkTextOf } from "./link_text.ts";
import type { InlineMatch, ParsedWithPlaces } from "./references.ts";
import { definitionsIn, type DefinitionSource, urlAt } from "./url_ranges.ts";

export interface SourceLink {
  /** A `definition` is listed only if no link uses it. */
  kind: "link" | "picture" | "definition";
  url: string;
  /** The whole link. In raw HTML, that is only the URL. */
  range: Range;
  /**
   * Where the URL is typed, which may be in a definition. For a wiki link, it
   * is the name and the heading.
   */
  urlRange?: Range;
  /** The rule that made the link, if one did. */
  rule?: CompiledRule;
  /** The text of a link that is written out, if that is short and plain. */
  text?: string;
  textRange?: Range;
  /** The text of a link that a rule has made, of a bare URL, or of a picture. */
  label?: string;
  /** It may be no link at all. It counts only if it leads to a file. */
  isUnsure?: boolean;
  isInFrontMatter?: boolean;
  /** Where it is among the tokens, if the page shows it as a link. */
  source?: TokenLink;
}

/** A wiki link's opener and its target, up to a `|` or, in a table, a `\|`. */
const WIKI_TARGET = /^(!?\[\[)(.*?)\s*(?:\\?\||\]\])/;

/** Whether a value that may be any text has the form of a URL's path. */
export function looksLikePath(value: string): boolean {
  return /^[^\s*/]*\/[^\s*]*$/.test(value) || PAGE_ENDING.test(value) ||
    MEDIA_ENDING.test(value);
}

export function kindOfPath(url: string): "link" | "picture" {
  return MEDIA_ENDING.test(url.replace(/[?#].*/, "")) ? "picture" : "link";
}

function inDocument(locate: Locate, { start, end }: Range): Range {
  return { start: locate(start), end: locate(end) };
}

export function madeByRule(
  markdown: string,
  locate: Locate,
  { from, to, match: { url, rule, picture, text } }: Omit<
    InlineMatch,
    "inline"
  >,
): SourceLink {
  const range = inDocument(locate, { start: from, end: to });
  const target: SourceLink = {
    kind: picture ? "picture" : "link",
    url,
    range,
    rule,
    label: text,
  };
  const [, opener, name] = isWikiRule(rule) &&
      WIKI_TARGET.exec(markdown.slice(range.start, range.end)) || [];
  if (name) {
    const start = range.start + opener!.length;
    target.urlRange = { start, end: start + name.length };
  }
  return target;
}

/** A link in raw HTML, with its place in the document. `locate` takes an index in the token's HTML. */
function inRawHtml(link: TokenLink, locate: Locate): SourceLink {
  const { url, token } = link;
  const { tag, attribute, nth } = link.raw!;
  const { start, end } = attribute.range!;
  // With its entities, which are longer than what they stand for.
  const value = token.content.slice(start, end);
  const typed = urlsIn(tag.name, { ...attribute, value });
  const isExact = typed.length === urlsIn(tag.name, attribute).length;
  const own = isExact ? typed[nth]! : { url: value, offset: 0 };
  const range = inDocument(locate, {
    start: start + own.offset,
    end: start + own.offset + own.url.length,
  });
  const label = tag.name === "a" ? linkTextOf(link) : undefined;
  return {
    kind: attribute.name === "href" ? "link" : "picture",
    url,
    range,
    urlRange: isExact ? range : undefined,
    text: label,
  };
}

function closerOf({ token, block, index }: TokenLink): Token {
  if (token.type === "image") return token;
  const { children } = block;
  // An address in "<…>" may stand in a link's text.
  for (let at = index + 1, depth = 1;; at++) {
    if (children![at]!.tag === "a") depth += children![at]!.nesting;
    if (depth === 0) return children![at]!;
  }
}

export function targetsOf(
  { md }: Pipeline,
  markdown: string,
  parsed: ParsedWithPlaces,
  links: TokenLink[],
): SourceLink[] {
  const { env, blocks, starts, ends, textEnds, startOfLine } = parsed;
  const definitions = definitionsIn(md, markdown, env, startOfLine);
  const unused = new Set<DefinitionSource>(definitions.values());
  /** The matches of each paragraph, the next one last. */
  const matches = Map.groupBy(
    parsed.found.toReversed(),
    ({ inline }) => inline,
  );

  /** For each paragraph, where its last bare URL ends. */
  const searched = new Map<Token, number>();

  /** A URL that is its own text: a bare one, or one in `<…>`. */
  function asTyped(link: TokenLink, locate: Locate): SourceLink {
    const { url, token, block: { content, children }, index } = link;
    const label = children![index + 1]!.content;
    const target = { kind: "link" as const, url, label };
    const [noticed, end] = [starts.get(token), ends.get(closerOf(link))];
    if (noticed === undefined || end === undefined) {
      // One with no scheme, such as "www.a.example", is found after the parse, so its text is sought.
      const from = searched.get(link.block) ?? 0;
      const start = Math.min(
        content.length,
        Math.max(from, content.indexOf(label, from)),
      );
      searched.set(link.block, start + label.length);
      return {
        ...target,
        range: inDocument(locate, {
          start,
          end: Math.min(start + label.length, content.length),
        }),
      };
    }
    // The parser notices a bare URL only after its scheme.
    const start = token.markup === "linkify"
      ? noticed - url.indexOf(":")
      : noticed;
    const at = content.slice(start, end).indexOf(url);
    searched.set(link.block, end);
    return {
      ...target,
      range: inDocument(locate, { start, end }),
      urlRange: at < 0 ? undefined : inDocument(locate, {
        start: start + at,
        end: start + at + url.length,
      }),
    };
  }

  function inMarkdown(
    link: TokenLink,
    start: number,
    locate: Locate,
  ): SourceLink {
    const { url, token, block } = link;
    const isPicture = token.type === "image";
    const end = ends.get(closerOf(link)) ?? start;
    const target: SourceLink = {
      kind: isPicture ? "picture" : "link",
      url,
      range: inDocument(locate, { start, end }),
    };
    const textStart = start + (isPicture ? "![" : "[").length;
    const textEnd = isPicture
      ? textStart + token.content.length
      : textEnds.get(token) ?? textStart;
    if (isPicture) target.label = token.content;
    else {
      target.text = linkTextOf(link);
      // In "[name]" and "[name][]", the text is the definition's label too.
      if (!/^\](?:\[\])?$/.test(block.content.slice(textEnd, end))) {
        target.textRange = inDocument(locate, {
          start: textStart,
          end: textEnd,
        });
      }
    }
    if (token.meta?.label !== undefined) {
      const definition = definitions.get(String(token.meta.label));
      unused.delete(definition!);
      target.urlRange = definition?.urlRange;
    } else {
      const found = urlAt(md, block.content, textEnd + "](".length);
      if (found?.url === url) target.urlRange = inDocument(locate, found);
    }
    return target;
  }

  function targetOf(link: TokenLink): SourceLink | undefined {
    const { token, block } = link;
    const locate = blocks.get(block)?.locate;
    // A plugin may have made a link that stands nowhere in the document.
    if (!locate) return undefined;
    if (token.meta?.rule) {
      const match = matches.get(block)?.pop();
      return match && madeByRule(markdown, locate, match);
    }
    if (token.info === "auto") return asTyped(link, locate);
    const start = token === block ? 0 : starts.get(token);
    if (start === undefined) return undefined;
    return link.raw
      ? inRawHtml(link, (offset) => locate(start + offset))
      : inMarkdown(link, start, locate);
  }

  const targets: SourceLink[] = [];
  for (const link of links) {
    const target = targetOf(link);
    if (!target) continue;
    target.source = link;
    targets.push(target);
  }
  for (const definition of unused) {
    targets.push({ kind: "definition", ...definition });
  }
  return targets;
}
