/** Finds the files that some text names. A last name is enough, so of two namesakes, both count as named. */

import { ATTACHMENT_ENDING, foldName } from "../../shape/names.ts";
import { spellingsOfFile } from "../../workspace/addresses/spellings.ts";
import { isMedia, isPage, nameOf } from "../../workspace/files/paths.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { formsOfName, patternOfNames } from "../text_search.ts";

/**
 * The end of a name such as `logo@2x` or `logo-dark`. A style sheet or a theme
 * picks such a file where `logo` is named.
 */
const VARIANT = /(?:@\dx|[-_.](?:dark|light))$/i;
const PAGE_IN_URL = /^\.(?:md|markdown|mdx|html?|rst)$/i;
/** The names by which a text may refer to a file, without an ending. */
async function namesOf(workspace: Workspace, file: string): Promise<string[]> {
  const stem = nameOf(file).replace(/\.[^.]*$/, "");
  const others = isPage(file)
    ? (await spellingsOfFile(workspace, file)).map(nameOf)
    : [stem.replace(VARIANT, "")];
  return [...new Set([stem, ...others])].filter(Boolean);
}

/** Whether the name that stands from `start` to `end` may mean this file. */
function mayName(
  text: string,
  start: number,
  end: number,
  file: string,
): boolean {
  const [before, after] = [
    text.slice(Math.max(0, start - 2), start),
    text.slice(end, end + 12),
  ];
  const ending = /^\.\w+/.exec(after)?.[0];
  // A build may make a picture of another format.
  if (ending) {
    return isPage(file)
      ? PAGE_IN_URL.test(ending)
      : isMedia(ending) || ATTACHMENT_ENDING.test(ending);
  }
  if (before.endsWith("/")) return true;
  // Between other words it is prose. Alone, it may be an id.
  return !/[\p{L}\p{N}] $/u.test(before) && !/^ [\p{L}\p{N}]/u.test(after);
}

/** Gives a function that takes the files which a text names out of `files`. No file names itself. */
export async function nameRemoverFor(
  workspace: Workspace,
  files: Set<string>,
): Promise<(holder: string, text: string) => void> {
  const byName = new Map<string, Set<string>>();
  const names: string[] = [];
  for (const file of files) {
    for (const name of await namesOf(workspace, file)) {
      names.push(name);
      for (const key of formsOfName(name).map(foldName)) {
        byName.set(key, (byName.get(key) ?? new Set()).add(file));
      }
    }
  }
  const pattern = new RegExp(patternOfNames(names), "gi");
  return (holder, text) => {
    for (const { 0: name, index } of text.matchAll(pattern)) {
      const namesakes = byName.get(foldName(name));
      for (const file of namesakes ?? []) {
        if (
          file === holder || !mayName(text, index, index + name.length, file)
        ) continue;
        files.delete(file);
        namesakes!.delete(file);
      }
    }
  };
}
