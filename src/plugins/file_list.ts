/** Looks the matches of a rule with `file` up in a list of paths. */

import { encodeNames } from "../rules/encode_url.ts";
import {
  type FileTemplate,
  type FindFile,
  foldPath,
} from "../rules/file_template.ts";
import { relativePath } from "../shape/relative_path.ts";

/** Each path is under each of its numbers, and under `""`. */
const indexes = new WeakMap<readonly string[], Map<string, string[]>>();
/** Without its leading zeros. */
const NUMBER = /[1-9]\d*|0(?!\d)/g;

function indexOf(paths: readonly string[]): Map<string, string[]> {
  let index = indexes.get(paths);
  if (index) return index;
  indexes.set(paths, index = new Map());
  for (const path of paths) {
    for (const key of new Set(["", ...path.match(NUMBER) ?? []])) {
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
  const values = typed.map((value) => foldPath(value).replace(/^0+(?=\d)/, ""));
  const number = values[0]!.match(NUMBER)?.[0] ?? "";
  return indexOf(paths).get(number)?.filter((path) =>
    template.fits(foldPath(path), values)
  ) ?? [];
}

/** A page that names itself gets no link, and nor does a match that several files fit. */
export function urlAmong(found: string[], page: string): ReturnType<FindFile> {
  const [path] = found;
  return path && found.every((other) => other === path) && path !== page &&
    encodeNames(relativePath(page.replace(/[^/]*$/, ""), path));
}

/** A host of ours has its own way. Any other caller gives `files` and `pagePath`. */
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
