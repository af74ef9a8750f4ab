/** The links in a page's front matter. No reader sees them as links, but a generator or an editor follows them. */

import { urlAcceptor } from "../../plugins/links/accept_url.ts";
import { completeWikiMatch } from "../../plugins/wiki_links.ts";
import type { Host } from "../../rules/matcher.ts";
import { isWikiRule } from "../../rules/presets/wiki.ts";
import type { Parsed, Pipeline } from "../build_renderer.ts";
import { frontMatterFormat } from "../front_matter.ts";
import { stringsOrNone, type StringValue } from "../libraries.ts";
import {
  kindOfPath,
  looksLikePath,
  madeByRule,
  type SourceLink,
} from "./targets.ts";

const PICTURES = "image|img|cover|thumbnail|logo|banner|poster|photo|avatar";
/**
 * A key whose value is a link. It may also be a key's last word, as in
 * `og_image` or `heroImage`.
 */
const LINK_KEY = new RegExp(
  `(?:^|[_.:-])(?:link|href|src|${PICTURES})s?$|^(?:prev|previous|next)$`,
);
const PICTURE_KEY = new RegExp(`^(?:${PICTURES})$`);
/** The keys that give the page's own address, or a former one. */
const OWN_ADDRESS =
  /^(?:id|slug|permalink|url|path|alias(?:es)?|canonical\w*|redirect\w*)$/i;
const FROM_PAGE = /^\.\.?\/[^\s*]*$|^\.\.?\/[^*\n]*\.\w+$/;
const MAY_HOLD_LINK =
  /\[\[|["'\s[]\.{0,2}\/|(?:link|href|src|image|img|cover|thumbnail|logo|banner|poster|photo|avatar|prev|previous|next)s?["']?\s*[:=]/i;

function isUnderLinkKey(keys: string[]): boolean {
  const [last = "", outer = ""] = keys.toReversed().map((key) =>
    key.replace(/(?<=[a-z])(?=[A-Z])/g, "_").toLowerCase()
  );
  // A picture may have a file for each theme, or more than its path.
  return LINK_KEY.test(last) ||
    (PICTURE_KEY.test(outer) && /^(?:light|dark|file|path|url)$/.test(last));
}

/** The link that a whole string is, if it is one. */
function pathIn(
  { keys, value, start, end }: StringValue,
  typed: string,
): SourceLink | undefined {
  const isLink = FROM_PAGE.test(value) ||
    (isUnderLinkKey(keys) && looksLikePath(value));
  if (!isLink || OWN_ADDRESS.test(keys[0] ?? "")) return undefined;
  const range = { start, end };
  return {
    kind: kindOfPath(value),
    url: value,
    range,
    urlRange: typed === value ? range : undefined,
    // Where "cover.png" starts is up to the theme.
    isUnsure: !/^\.{0,2}\/|^https?:/.test(value),
  };
}

export function frontMatterLinksIn(
  { md, linker, libraries }: Pipeline,
  markdown: string,
  { body, env }: Parsed,
): SourceLink[] {
  const whole = markdown.slice(0, markdown.length - body.length);
  const format = MAY_HOLD_LINK.test(whole) && frontMatterFormat(whole);
  if (!format) return [];
  const offset = format.opener.exec(whole)![0].length;
  const text = whole.slice(offset).replace(format.closer, "");
  const { matcher, wiki } = linker.on(env);
  const host: Host = { env, acceptUrl: urlAcceptor(md), urlFinder: undefined };

  function wikiLinksIn(typed: string, start: number): SourceLink[] {
    return matcher.findAll(typed, host).filter(({ rule }) => isWikiRule(rule))
      .map((match) => {
        completeWikiMatch(match, typed, host);
        const found = { from: match.start, to: match.end, match };
        return madeByRule(markdown, (at) => start + at, found);
      });
  }

  return stringsOrNone(libraries[format.name]!, text).flatMap((string) => {
    const [start, end] = [offset + string.start, offset + string.end];
    const typed = markdown.slice(start, end);
    if (!typed.includes("[[")) {
      return pathIn({ ...string, start, end }, typed) ?? [];
    }
    // With an escape in it, a name is not what stands there.
    return wiki.length === 0
      ? []
      : wikiLinksIn(typed, start).filter(({ range }) =>
        string.value.includes(markdown.slice(range.start, range.end))
      );
  }).map((link) => ({ ...link, isInFrontMatter: true }));
}
