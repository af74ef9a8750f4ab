/** `[[Page]]`, as Obsidian, Foam and MediaWiki write it. */

import { slug } from "github-slugger";
import type { CompiledRule } from "../compile_rule.ts";
import { encodeNames, PAGE_ENDING } from "../find_page.ts";
import { compileTail } from "../regex_tail.ts";
import { type Fill, parseTemplate } from "../template.ts";
import type { RuleFunction } from "../types.ts";
import { compileUrl } from "../url_template.ts";
import type { Kinds } from "./references.ts";

// A space after the brackets is a shell's test, and "[[toc]]" a site generator's.
const LINK =
  "(?!\\s|_?(?:toc|TOC)_?\\]\\])(?<page>[^[\\]|#]*)(?:#(?<heading>[^[\\]|]*))?" +
  "(?:\\|(?<label>[^[\\]]*))?\\]\\]";
// Any other ending is part of a page's name, as in "Node.js" or "v1.2".
const FILE =
  /\.(?:a?png|avif|bmp|gif|jpe?g|svg|webp|mp[34]|webm|mov|wav|ogg|pdf|csv|txt|zip|canvas|docx|xlsx|pptx)$/i;
const PICTURE_SIZE = /^\d+(?:x\d+)?$/;

export function wikiRules(template: string | undefined): Kinds {
  const fill = template ? compilePageUrl(template) : undefined;

  function targetOf(name: string, isEmbedded: boolean): string {
    if (name.includes("://")) return "";
    const isFile = FILE.test(name) ||
      (isEmbedded && /\.[a-z]\w{0,4}$/.test(name) && !PAGE_ENDING.test(name));
    if (fill && !isFile) {
      const page = name.replace(PAGE_ENDING, "");
      return fill(
        page,
        Object.assign([page, page] as const, { groups: { page } }),
      );
    }
    return encodeNames(isFile || PAGE_ENDING.test(name) ? name : `${name}.md`);
  }

  const url: RuleFunction<string | false> = (match, groups, { findPage }) => {
    // Two slashes would name another host.
    const name = groups.page!.trim().replace(/^\/{2,}/, "");
    const heading = groups.heading!.split("#").at(-1)!.trim();
    // "#^id" names a paragraph, which has no anchor here.
    const id = heading[0] === "^" ? "" : slug(heading);
    const fragment = id && `#${id}`;
    if (!name) return fragment;
    const target = (typeof findPage === "function" && findPage(name)) ||
      targetOf(name, match[0] === "!");
    return target && target + fragment;
  };

  const text: RuleFunction = (
    match,
    { page = "", heading, label = "", suffix = "" },
  ) => {
    const own = match[0] === "!" && PICTURE_SIZE.test(label)
      ? ""
      : label.trim();
    return (own || [page.trim(), heading].filter(Boolean).join("#")) + suffix;
  };

  return {
    pages: [{
      name: "wiki page",
      prefix: "[[",
      tail: `(?<!(?<![\\p{L}\\p{N}])!\\[\\[)${LINK}(?<suffix>\\p{Ll}*)`,
      url,
      text,
    }],
    files: [{ name: "wiki file", prefix: "![[", tail: LINK, url, text }],
  };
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

export function isWikiRule({ isFromPreset, prefix }: CompiledRule): boolean {
  return isFromPreset && prefix.endsWith("[[");
}
