/**
 * Renames, as git reports them. Git stores none: it pairs a file that went with
 * one that came, by their content.
 */

import { parentOf, upward } from "../files/paths.ts";

export interface Rename {
  from: string;
  to: string;
}

/** How many names two paths share at their ends. */
function sharedNames(left: string, right: string): number {
  const [ours, theirs] = [left.split("/"), right.split("/")];
  let count = 0;
  while (count < ours.length && ours.at(-1 - count) === theirs.at(-1 - count)) {
    count++;
  }
  return count;
}

/**
 * Another file that git may have mixed up with this one. `gone` and `come` are
 * the files with the same content that went and came together with it. A pair
 * is sure if its paths end more alike than any other: `en/a.png` went to
 * `img/en/a.png`, and not to `img/ja/a.png`.
 */
export function mixedUpWith(
  { from, to }: Rename,
  gone: string[],
  come: string[],
): string | undefined {
  const own = sharedNames(from, to);
  return come.find((one) => one !== to && sharedNames(from, one) >= own) ??
    gone.find((one) => one !== from && sharedNames(one, to) >= own);
}

/**
 * The folders whose files have all moved to one other folder. Git itself lists
 * only files.
 */
export function movedFolders(renames: Rename[]): Rename[] {
  const targets = new Map<string, string | undefined>();
  for (const { from, to } of renames) {
    for (const folder of upward(parentOf(from))) {
      const rest = from.slice(folder.length);
      const target = to.endsWith(rest) ? to.slice(0, -rest.length) : undefined;
      const agrees = !targets.has(folder) || targets.get(folder) === target;
      targets.set(folder, agrees ? target : undefined);
    }
  }
  return [...targets].flatMap(([from, to]) => to ? [{ from, to }] : []);
}
