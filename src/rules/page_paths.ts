/** A rule's `paths`: the pages on which it holds. */

import { escapeRegExp } from "./characters.ts";

export interface PagePaths {
  /** A key that is equal for two lists that are written alike. */
  key: string;
  /** Whether a page is among them. `path` is from the configuration's folder. */
  fits(path: string): boolean;
}

const GLOB_PIECE = /(?<=^|\/)\*\*(?:\/|$)|\\[^]|\[[!^]?[^\]]+\]|[^]/g;

function sourceOf(piece: string): string {
  if (piece === "**/") return "(?:.*/)?";
  if (piece === "**") return ".+";
  if (piece === "*") return "[^/]*";
  if (piece === "?") return "[^/]";
  return piece.length > 2
    ? `(?!/)${piece.replace(/^\[!/, "[^")}`
    : escapeRegExp(piece.at(-1)!);
}

/** Compiles a pattern as in `.gitignore`, without its `!`. It fits a page, or one of that page's folders. */
export function compilePattern(pattern: string): RegExp {
  const glob = pattern.normalize().replace(/^!|\/$/g, "");
  // With no "/" but at its end, it is a name in any folder.
  const start = glob.includes("/") ? "^" : "(?:^|/)";
  const body = glob.replace(/^\//, "").replace(GLOB_PIECE, sourceOf);
  return new RegExp(start + body + (pattern.endsWith("/") ? "/" : "(?:/|$)"));
}

function compileList(patterns: readonly string[]): PagePaths["fits"] {
  const all = patterns.map((pattern) => ({
    form: compilePattern(pattern),
    admits: pattern[0] !== "!",
  }));
  const byDefault = all.length > 0 && all.every(({ admits }) => !admits);
  // No pattern reaches a page outside the configuration's folder.
  return (path) =>
    all.findLast(({ form }) => !path.startsWith("../") && form.test(path))
      ?.admits ?? byDefault;
}

/**
 * A rule's `paths` as a list of lists, each of which a page must fit. `extends`
 * makes several.
 */
export function listsOf(
  paths: readonly (string | readonly string[])[],
): (readonly string[])[] {
  return (Array.isArray(paths[0]) ? paths : [paths]) as string[][];
}

export function compilePaths(
  paths: readonly (string | readonly string[])[],
): PagePaths {
  const lists = listsOf(paths).map(compileList);
  return {
    key: JSON.stringify(paths),
    fits: (path) => lists.every((fits) => fits(path)),
  };
}
