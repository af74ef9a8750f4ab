/** `[[Page]]`, as Obsidian, Foam and MediaWiki write it. */

import { slug } from "github-slugger";
import { PAGE_ENDING } from "../../shape/names.ts";
import type { CompiledRule } from "../compile_rule.ts";
import { encodeNames } from "../encode_url.ts";
import { compileTail } from "../regex_tail.ts";
import { type Fill, parseTemplate } from "../template.ts";
import type { RuleFunction } from "../types.ts";
import { compileUrl } from "../url_template.ts";
import type { Kinds } from "./references.ts";

/**
 * The mark, such as `^b7cefc`, at the end of a block that a link can name. It
 * is also the block's id.
 */
export const BLOCK_MARK: RegExp = /(?<=^|\s|]])\^[a-z\d-]+$/i;

// A space after the brackets is a shell's test, and "[[toc]]" a site generator's.
const LINK =
  "(?!\\s|_?(?:toc|TOC)_?\\]\\])(?<page>[^[\\]|#]*)(?:#(?<heading>[^[\\]|]*))?" +
  "(?:\\|(?<label>[^[\\]]*))?\\]\\]";
const PICTURE = /\.(?:a?png|avif|bmp|gif|jpe?g|svg|webp)$/i;
// Any other ending is part of a page's name, as in "Node.js" or "v1.2".
const FILE =
  /\.(?:mp[34]|webm|mov|wav|ogg|pdf|csv|txt|zip|canvas|docx|xlsx|pptx)$/i;
const SIZE = "(?:^|\\|) *(\\d+)(?:x(\\d+))? *";
const PICTURE_RULE = "wiki picture";

export function wikiRules(template: string | undefined): Kinds {
  const fill = template ? compilePageUrl(template) : undefined;

  /** Where a name leads that nobody has looked up, or that was not found. */
  function guess(
    name: string,
    isEmbedded: boolean,
    { onMissingPage }: Record<string, unknown>,
  ): string {
    if (name.includes("://")) return "";
    const isFile = PICTURE.test(name) || FILE.test(name) ||
      (isEmbedded && /\.[a-z]\w{0,4}$/.test(name) && !PAGE_ENDING.test(name));
    if (fill && !isFile) {
      const page = name.replace(PAGE_ENDING, "");
      return fill(
        page,
        Object.assign([page, page] as const, { groups: { page } }),
      );
    }
    const url = encodeNames(
      isFile || PAGE_ENDING.test(name) ? name : `${name}.md`,
    );
    if (typeof onMissingPage === "function") onMissingPage(url, name);
    return url;
  }

  const url: RuleFunction<string | false> = (match, groups, env) => {
    // Two slashes would name another host.
    const page = groups.page!.replace(/^\/{2,}/, "");
    const parts = groups.heading
      ? [page, ...groups.heading.split("#")]
      : [page];
    const nameUpTo = (count: number): string =>
      parts.slice(0, count).join("#").trim();
    const anchorAfter = (count: number): string =>
      anchorOf(nameUpTo(count), parts.slice(count), env);
    if (!page.trim()) return anchorAfter(1);
    // A name may hold a "#", as "C# notes" does. No heading starts with a space.
    const counts = !parts[1] ? [1] : parts[1][0] === " " ? [2, 1] : [1, 2];
    for (const count of typeof env.findPage === "function" ? counts : []) {
      const found = (env.findPage as (name: string) => unknown)(
        nameUpTo(count),
      );
      if (found) return found + anchorAfter(count);
    }
    const target = guess(page.trim(), match[0] === "!", env);
    return target && target + anchorAfter(1);
  };

  const text: RuleFunction = (
    match,
    { page = "", heading, label = "", suffix = "" },
  ) => {
    const own = match[0] === "!"
      ? label.replace(new RegExp(`${SIZE}$`), "")
      : label;
    return (own.trim() || [page.trim(), heading].filter(Boolean).join("#"))
      .replaceAll("`", "") + suffix;
  };

  return {
    pages: [{
      name: "wiki page",
      prefix: "[[",
      tail: `(?<!(?<![\\p{L}\\p{N}])!\\[\\[)${LINK}(?<suffix>\\p{Ll}*)`,
      url,
      text,
    }],
    embeds: [{
      name: PICTURE_RULE,
      prefix: "![[",
      tail: LINK,
      boundary: false,
      url: (match, groups, env) =>
        PICTURE.test(groups.page!.trim()) && url(match, groups, env),
      text,
    }],
    files: [{ name: "wiki file", prefix: "![[", tail: LINK, url, text }],
  };
}

/**
 * The anchor for the headings of a wiki link. Of several headings, each lies
 * under the one before. Only a host that has read the page can follow that.
 */
function anchorOf(
  page: string,
  typed: string[],
  { findHeading }: Record<string, unknown>,
): string {
  // Obsidian encodes the signs that would end the link, as in "%7C".
  const headings = typed.map((heading) =>
    heading.replace(/%[2-7][\dA-F]/g, decodeURIComponent).trim()
  );
  const last = headings.at(-1) ?? "";
  const id = last[0] === "^" && BLOCK_MARK.test(last)
    ? last
    : headings[0] && headings[1] && last && typeof findHeading === "function"
    ? findHeading(page, headings) ??
      headings.map((one) => slug(one)).join("%23")
    : slug(last);
  return id && `#${id}`;
}

function compilePageUrl(template: string): Fill {
  const tail = compileTail("(?<page>.*)", {
    ignoreCase: false,
    boundary: false,
    standsAlone: false,
  });
  return compileUrl(
    parseTemplate(template, { field: "url", prefix: "", tail }),
    encodeNames,
  );
}

export function isWikiRule({ preset }: CompiledRule): boolean {
  return preset === "wiki";
}

/** The `width` and `height` that were typed, if this match of a wiki rule is a picture. */
export function pictureSize(
  { source }: CompiledRule,
  typed: string,
): [string, string][] | undefined {
  if (source.name !== PICTURE_RULE) return undefined;
  const sizes = new RegExp(`${SIZE}]]$`).exec(typed) ?? [];
  return ["width", "height"].flatMap((name, index): [string, string][] =>
    sizes[index + 1] ? [[name, sizes[index + 1]!]] : []
  );
}
