/**
 * Finds the path that the user may have meant, for a source that does not exist
 * and to which no link led.
 */

import type { Move } from "../../move/moves.ts";
import { isWithin } from "../../shape/edit_distance.ts";
import { foldName } from "../../shape/names.ts";
import {
  isFound,
  missingOf,
  pageIn,
  resolve,
} from "../../workspace/addresses/resolve.ts";
import { indexOf } from "../../workspace/files/page_index.ts";
import {
  childOf,
  upward,
  withoutPageEnding,
} from "../../workspace/files/paths.ts";
import { factsOf } from "../../workspace/pages/read_facts.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { PageFailure } from "../../workspace/pages/page_facts.ts";

/**
 * Whether two names differ by a typing mistake. Short ones, and those with
 * other numbers, are other names.
 */
function isMistyped(typed: string, name: string): boolean {
  const [left = "", right = ""] = [typed, name].map(withoutPageEnding)
    .map(foldName);
  const { length } = left.length > right.length ? left : right;
  const edits = length < 5 ? 0 : length < 12 ? 1 : 2;
  return String(left.match(/\d+/g)) === String(right.match(/\d+/g)) &&
    isWithin(edits, left, right);
}

/** The files and folders that dead links name. After `git mv`, the old path is among them. */
async function missingIn(
  workspace: Workspace,
  pages: string[],
): Promise<string[]> {
  const missing: string[] = [];
  for (const page of pages) {
    const facts = await factsOf(workspace, page);
    const from = await pageIn(workspace, page);
    for (const { url } of facts instanceof PageFailure ? [] : facts.links) {
      const destination = await resolve(from, url);
      const file = !isFound(destination) && missingOf(destination);
      if (file) missing.push(...upward(file));
    }
  }
  return missing;
}

export async function nearPathOf(
  workspace: Workspace,
  { from, to }: Move,
  { top, pages }: { top: string; pages: string[] },
): Promise<string | undefined> {
  const typed = from.split("/");
  const index = await indexOf(workspace, top);
  const existing = [...index.files(), ...index.folders()]
    .map((path) => childOf(top, path));
  return [...await missingIn(workspace, pages), ...existing].find((file) => {
    const names = file.split("/");
    return file !== from && file !== to && names.length === typed.length &&
      names.every((name, at) =>
        name === typed[at] || isMistyped(typed[at]!, name)
      );
  });
}
