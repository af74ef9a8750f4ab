/** How each tool writes an include. A path ends where its lines, its region or its options begin. */

import type { Range } from "../../shape/places.ts";
import type { IncludeSyntax } from "./types.ts";

/**
 * Makes a search for the paths that a pattern captures in any of its groups. A
 * text without `sign` is skipped, which is quicker.
 */
function finder(sign: string, pattern: RegExp): IncludeSyntax["find"] {
  return (text) =>
    !text.includes(sign)
      ? []
      : [...text.matchAll(pattern)].flatMap(({ indices }): Range[] => {
        const [start, end] = indices!.slice(1).find(Boolean) ?? [];
        return start === undefined ? [] : [{ start, end: end! }];
      });
}

/** `{{#include a.rs:2:5}}`. A backslash before it makes it text, to the last `}}` of its line. */
export const MDBOOK_INCLUDE: IncludeSyntax = {
  find: finder(
    "{{",
    /\\\{\{#.{0,999}\}\}|\{\{\s*#(?:(?:rustdoc_)?include\s+([^\s:{}]+)|(?:playground|playpen)\s+([^\s{}]+))[^{}]*\}\}/dg,
  ),
  inCode: "always",
};

const AT_PAGES = /^@\/?/;

/** `<<< @/a.js#region{1,2} [title]` */
export const VITEPRESS_SNIPPET: IncludeSyntax = {
  find: finder(
    "<<<",
    /^[ \t>]*<<<[ \t]*([^\s<#{[](?:[^\r\n#{]*?[^\s#{])??)(?:#[\w.-]+)?[ \t]*(?:\{[^\r\n{}]*\}[ \t]*)?(?:\[[^\r\n[]+\][ \t]*)?$/dgm,
  ),
  inCode: "never",
  fromPages: AT_PAGES,
};

/** `<!--@include: ./a.md#region{3,}-->`. Older versions leave one whose file is missing as it is. */
export const VITEPRESS_INCLUDE: IncludeSyntax = {
  find: finder(
    "@include:",
    /<!--\s*@include:\s*([^\s#{<](?:[^\r\n#{<]*?[^\s#{<])??)(?:#[^\s{<]+?)?(?:\{\d*,\d*\})?\s*-->/dg,
  ),
  inCode: "if found",
  fromPages: AT_PAGES,
};

const SCISSORS = /^[ \t]*-+8<-+(?:[ \t]+(["'])(.+)\1)?$/dgm;
/**
 * A path in a snippet. Its lines or its section follow a colon. One that starts
 * with ";" is turned off.
 */
const SNIPPET_PATH = /^[ \t]*(?!\w+:\/\/)([^\s;:](?:[^\r\n:]*[^\s:])?)/dgm;

/** `--8<-- "a.md:3:5"`, or a path on each line between two lines of `--8<--`. */
export const PYMDOWNX_SNIPPET: IncludeSyntax = {
  find(text): Range[] {
    const lists: Range[] = [];
    let opened: number | undefined;
    for (
      const { 0: line, index, indices } of text.includes("8<-")
        ? text.matchAll(SCISSORS)
        : []
    ) {
      const [start, end] = indices![2] ?? [];
      if (start !== undefined) {
        if (opened === undefined) lists.push({ start, end: end! });
      } else if (opened === undefined) opened = index + line.length;
      else {
        lists.push({ start: opened, end: index });
        opened = undefined;
      }
    }
    return lists.flatMap((list) =>
      finder("", SNIPPET_PATH)(text.slice(list.start, list.end))
        .map(({ start, end }) => ({
          start: list.start + start,
          end: list.start + end,
        }))
    );
  },
  inCode: "always",
  usesIncludeFolders: true,
};

/** `{% include_relative a.md %}`, outside `raw` and `comment`, and with no variable in its path. */
export const JEKYLL_INCLUDE: IncludeSyntax = {
  find: finder(
    "include_relative",
    /\{%-?\s*(?:raw|comment)\s*-?%\}[^]*?(?:\{%-?\s*end(?:raw|comment)|$)|\{%-?\s*include_relative\s+([\w/.()+~#@-]+?)(?=\s|-?%\})/dg,
  ),
  inCode: "always",
};
