/** Looks the matches of a rule with `file` up in a list of paths. */

import { encodeNames } from "../rules/encode_url.ts";
import type { FileTemplate, FindFile } from "../rules/file_template.ts";
import { foldName } from "../shape/names.ts";
import { relativePath } from "../shape/relative_path.ts";

/** For a list of paths, its indexes by the length of their keys. Each path is under each of its keys. */
const indexes = new WeakMap<readonly string[], Map<string, string[]>[]>();
/** A number, without its leading zeros. */
const NUMBER = /[1-9]\d*|0(?!\d)/g;
/** So many paths are quicker to try than another index is to make. */
const FEW = 8;
const LONGEST_KEY = 16;

/**
 * The keys under which a text is indexed: each stretch of that length, or for 0
 * each number. A path that holds a value has all of that value's keys.
 */
function keysOf(text: string, length: number): string[] {
  if (length === 0) return text.match(NUMBER) ?? [];
  return Array.from(
    { length: text.length - length + 1 },
    (_, at) => text.slice(at, at + length),
  );
}

function indexOf(
  paths: readonly string[],
  length: number,
): Map<string, string[]> {
  if (!indexes.has(paths)) indexes.set(paths, []);
  const known = indexes.get(paths)!;
  if (known[length]) return known[length];
  const index = known[length] = new Map<string, string[]>();
  for (const path of paths) {
    for (const key of new Set(keysOf(foldName(path), length))) {
      if (!index.get(key)?.push(path)) index.set(key, [path]);
    }
  }
  return index;
}

/** Those of the paths that have these values. The list must not change afterwards. */
export function pathsFitting(
  paths: readonly string[],
  template: FileTemplate,
  typed: string[],
): string[] {
  const values = typed.map((value) => foldName(value).replace(/^0+(?=\d)/, ""));
  let fewest = paths;
  for (const value of values) {
    // A power of two, so that few indexes serve values of all lengths.
    const longest = value ? 2 ** Math.floor(Math.log2(value.length)) : 0;
    for (const length of [0, Math.min(longest, LONGEST_KEY)]) {
      for (const key of fewest.length > FEW ? keysOf(value, length) : []) {
        const having = indexOf(paths, length).get(key) ?? [];
        if (having.length < fewest.length) fewest = having;
      }
    }
  }
  return fewest.filter((path) => template.fits(foldName(path), values));
}

/**
 * The URL from a page to the one file that was found. There is none if several
 * were, or if that is the page itself.
 */
export function urlAmong(found: string[], page: string): ReturnType<FindFile> {
  const [path] = found;
  return path && found.every((other) => other === path) && path !== page &&
    encodeNames(relativePath(page.replace(/[^/]*$/, ""), path));
}

/**
 * The look-up of files that `env` offers. Our own hosts give `findFile`, and
 * any other caller `files` and `pagePath`.
 */
export function fileFinderIn(
  env: Record<string, unknown>,
): FindFile | undefined {
  const { findFile, files: paths, pagePath } = env;
  if (typeof findFile === "function") return findFile as FindFile;
  if (!Array.isArray(paths) || typeof pagePath !== "string") return undefined;
  return ({ files }, values) => {
    let found: string[] = [];
    files.forEach((template, at) =>
      found = found.concat(pathsFitting(paths, template, values[at]!))
    );
    return urlAmong(found, pagePath);
  };
}
