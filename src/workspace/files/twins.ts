/** Twins are folders that hold mostly the same paths, such as languages, versions and packages. What one lacks, another often has. */

import { perFileList } from "./page_index.ts";
import {
  childOf,
  isIndexPage,
  nameOf,
  parentOf,
  pathWithin,
  upward,
} from "./paths.ts";
import type { Query, Workspace } from "../workspace.ts";
import { addTo } from "../../shape/lists.ts";

const LANGUAGE = /^[a-z]{2}(?:[-_](?:[a-z]{2}|hans|hant|latn|\d{3}))?$/i;
const NUMBERED_VERSION = /^(?:v|version|release)?[-_]?\d+(?:[._-](?:\d+|x))*$/i;
const NAMED_VERSION =
  /^(?:latest|stable|current|next|canary|nightly|beta|legacy|master|main)$/i;
const HOLDS_PACKAGES = /^(?:packages|crates|apps)$/;

export function isLanguageOrVersion(name: string): boolean {
  return [LANGUAGE, NUMBERED_VERSION, NAMED_VERSION].some((form) =>
    form.test(name)
  );
}

/**
 * Whether two folders are twins by their names alone, however little one of
 * them holds as yet.
 */
function areNamedAsTwins(left: string, right: string): boolean {
  return parentOf(left) === parentOf(right) &&
    (HOLDS_PACKAGES.test(nameOf(parentOf(left))) ||
      [left, right].map(nameOf).every(isLanguageOrVersion));
}

/** Gives a test of whether two folders are twins. */
export const twinsUnder: Query<
  Promise<(left: string, right: string) => boolean>
> = perFileList((paths, top) => {
  const files = new Set(paths.map((path) => childOf(top, path)));
  const filesIn = new Map<string, string[]>();
  for (const file of files) {
    for (const folder of upward(parentOf(file))) addTo(filesIn, folder, file);
  }
  const sizeOf = (folder: string): number => filesIn.get(folder)?.length ?? 0;

  function holdSamePaths(small: string, large: string): boolean {
    const shared = (filesIn.get(small) ?? []).filter((file) =>
      files.has(childOf(large, pathWithin(small, file)!))
    );
    // Most folders have a README, so that alone counts only between two small neighbours.
    const isTelling = !shared.every(isIndexPage) ||
      (parentOf(small) === parentOf(large) &&
        sizeOf(large) <= 2 * shared.length);
    return isTelling && 2 * shared.length >= sizeOf(small);
  }

  const known = new Map<string, boolean>();
  return (left: string, right: string): boolean => {
    const key = `${left}\0${right}`;
    if (!known.has(key)) {
      known.set(
        key,
        areNamedAsTwins(left, right) ||
          (sizeOf(left) <= sizeOf(right)
            ? holdSamePaths(left, right)
            : holdSamePaths(right, left)),
      );
    }
    return known.get(key)!;
  };
});

/** Whether a link in `page`, which names `missing`, would go from one twin into another if it led to `file`. */
export async function crossesTwins(
  workspace: Workspace,
  top: string,
  { page, missing, file }: { page: string; missing: string; file: string },
): Promise<boolean> {
  const areTwins = await twinsUnder(workspace, top);
  const holds = (folder: string, one: string): boolean =>
    pathWithin(folder, one) !== undefined;
  const foldersOf = (one: string): string[] =>
    upward(parentOf(one)).filter((folder) => holds(top, folder));
  return [...new Set([missing, page].flatMap(foldersOf))].some((left) =>
    foldersOf(file).some((right) => {
      // One twin may lie in the other, as "docs/ja" in "docs".
      const enters = !holds(right, missing);
      const leaves = holds(left, missing) && !holds(left, file);
      return (enters || leaves) && left !== right && areTwins(left, right);
    })
  );
}
