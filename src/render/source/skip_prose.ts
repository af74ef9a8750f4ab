/**
 * An outline needs a page's headings, its local links and its references. With
 * `env.skipsProse`, a paragraph that can hold none of these is not parsed. With
 * `env.keepsAllLinks`, a link to another host counts too, and else only one under an address in `env.mountedUrls`.
 */

import { MAY_BE_QUIET } from "../../plugins/quiet_text.ts";
import type { Env, Pipeline } from "../build_renderer.ts";
import { RAW_HEADING } from "../raw_headings.ts";

/** A link that may be local, a reference, a footnote or a block's id, or a tag with an attribute. */
const MAY_HOLD_TARGET = /\]\((?!https?:\/\/)|\]\[|\^|<[^=<]*=/;
/** What starts or ends a stretch in which rules keep quiet. */
const MAY_END_QUIET = /[{}]|linkify-rules-o/;
/** A link of any kind, but for one by definition, or a bare one with no scheme. */
const MAY_HOLD_LINK = /\]\(|:\/\/|<[^\s<>]*[:@]/;

function mountedIn(env: Env): string[] {
  return env.mountedUrls as string[] | undefined ?? [];
}

export function skipProse({ md, linker }: Pipeline): void {
  const { matcher } = linker;
  let skipsBareUrls = false;
  md.core.ruler.before("inline", "skip_prose", ({ tokens, env, src }) => {
    skipsBareUrls = false;
    if (!env.skipsProse) return;
    // A heading in raw HTML may have any paragraph as its text.
    const hasRawHeading = tokens.some(({ type, content }) =>
      (type === "html_block" || type === "inline") && RAW_HEADING.test(content)
    );
    if (hasRawHeading) return;
    const definitions = Object.values(env.references ?? {}) as {
      href: string;
    }[];
    const isMounted = (text: string): boolean =>
      mountedIn(env).some((address) => text.includes(address));
    const hasWantedDefinition = definitions.some(({ href }) =>
      env.keepsAllLinks || !/^https?:\/\//.test(href) || isMounted(href)
    );
    const mayBeQuiet = linker.rules.length > 0 && MAY_BE_QUIET.test(src);
    const isNeeded = (text: string): boolean =>
      MAY_HOLD_TARGET.test(text) || isMounted(text) ||
      (hasWantedDefinition && text.includes("[")) ||
      (env.keepsAllLinks === true &&
        (MAY_HOLD_LINK.test(text) || md.linkify.test(text))) ||
      (mayBeQuiet && MAY_END_QUIET.test(text)) ||
      matcher.mayMatch(text);
    tokens.forEach((token, index) => {
      const isProse = token.type === "inline" &&
        tokens[index - 1]?.type !== "heading_open";
      if (isProse && !isNeeded(token.content)) token.type = "prose";
    });
  });

  // A bare URL is another host's. By now the rules have asked about those that they need.
  md.core.ruler.before("linkify", "skip_bare_urls", ({ env }) => {
    skipsBareUrls = env.skipsProse === true && !env.keepsAllLinks &&
      mountedIn(env).length === 0;
  });
  const test = md.linkify.test.bind(md.linkify);
  md.linkify.test = (text) => !skipsBareUrls && test(text);
}
