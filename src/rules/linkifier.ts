/** Rules, URLs and e-mail addresses in plain text. */

import { LinkifyIt } from "linkify-it";
import { describe } from "../shape/wording.ts";
import { compileOptions } from "./compile_options.ts";
import { configureLinkify } from "./linkify_options.ts";
import { createMatcher, type Host } from "./matcher.ts";
import { acceptUrl, isScriptUrl } from "./script_url.ts";
import type { Preset, Rule, RulesOptions } from "./types.ts";

/**
 * One link in plain text, in the form that linkify-it gives.
 *
 * @example
 * ```ts
 * import type { LinkMatch } from "@x/linkify-rules";
 *
 * const targets = (matches: LinkMatch[]) => matches.map(({ url }) => url);
 * ```
 */
export interface LinkMatch {
  /** The rule's prefix, or the URL's schema; `""` if there is none. */
  schema: string;
  /** Where the match starts. */
  index: number;
  /** Where the text after the match starts. */
  lastIndex: number;
  /** The match as typed. */
  raw: string;
  /** What the link should show. */
  text: string;
  /** Where the link leads. */
  url: string;
  /** The link's title, if its rule gives one. */
  title?: string;
  /** Further attributes, if its rule has them. */
  attrs?: Record<string, string>;
}

/**
 * Finds links in plain text.
 *
 * @example
 * ```ts
 * import { createLinkifier, type Linkifier } from "@x/linkify-rules";
 *
 * const linkifier: Linkifier = createLinkifier([{ prefix: "go/" }]);
 * ```
 */
export interface Linkifier {
  /** Whether the text has a link. */
  test(text: string): boolean;
  /** Rule matches, URLs and e-mail addresses in order, or `null`. */
  match(text: string): LinkMatch[] | null;
}

/**
 * Applies rules to text that is not Markdown, such as a commit message.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { createLinkifier } from "@x/linkify-rules";
 *
 * const linkifier = createLinkifier({ rules: [{ prefix: "go/" }] });
 * assertEquals(linkifier.match("See go/setup.")?.[0]?.url, "http://go/setup");
 * ```
 */
export function createLinkifier(
  options?: RulesOptions | readonly (Rule | Preset)[],
): Linkifier {
  const compiled = compileOptions(options);
  // Plain text is no page, so a rule with `paths` does not hold.
  const matcher = createMatcher(compiled.rules.filter(({ paths }) => !paths));
  const linkify = new LinkifyIt();
  configureLinkify(linkify, compiled.linkify ?? {}, () => new LinkifyIt());
  const host: Host = {
    env: {},
    urlFinder: linkify,
    acceptUrl,
  };

  function match(input: string): LinkMatch[] | null {
    if (typeof input !== "string") {
      throw new TypeError(`Cannot find links in ${describe(input)}: not text`);
    }
    const found: LinkMatch[] = [];
    let position = 0;

    function addUrlsUpTo(end: number): void {
      for (const url of linkify.match(input.slice(position, end)) ?? []) {
        if (isScriptUrl(url.url)) continue;
        const index = position + url.index;
        found.push({ ...url, index, lastIndex: position + url.lastIndex });
      }
    }

    for (
      const { rule, start, end, text, url, title } of matcher.findAll(
        input,
        host,
      )
    ) {
      addUrlsUpTo(start);
      found.push({
        schema: rule.prefix,
        index: start,
        lastIndex: end,
        raw: input.slice(start, end),
        text,
        url,
        ...(title && { title }),
        ...(rule.attrs.length > 0 && { attrs: Object.fromEntries(rule.attrs) }),
      });
      position = end;
    }
    addUrlsUpTo(input.length);
    return found.length > 0 ? found : null;
  }

  return { match, test: (text) => match(text) !== null };
}
