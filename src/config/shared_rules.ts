/** The entry `{ "extends": … }`, and the lists that it may name. */

import { listsOf } from "../rules/page_paths.ts";
import { PATHS } from "../rules/compile_rule.ts";
import type { Rule } from "../rules/types.ts";
import { checkShape, isRecord, matching } from "../shape/checks.ts";

const LOCAL_FILE = matching(
  /^(?![a-z][a-z\d+.-]+:|\/\/)[^\0]+$/i,
  `the path of a local file, such as "../team/links.json"`,
);

export function namesLocalFile(entry: unknown): entry is { extends: string } {
  return isRecord(entry) && LOCAL_FILE.test(entry.extends);
}

/** The entries that one with `extends` stands for. Its own `paths` narrow theirs. */
export function sharedEntries(
  entry: Record<string, unknown>,
  entriesIn: (name: string) => readonly unknown[],
): readonly unknown[] {
  checkShape(entry, { extends: LOCAL_FILE, paths: PATHS });
  const entries = entriesIn(entry.extends as string) as Rule[];
  const outer = entry.paths as Rule["paths"];
  if (!outer) return entries;
  return entries.map((one) => ({
    ...one,
    paths: one.paths ? [...listsOf(outer), ...listsOf(one.paths)] : outer,
  }));
}

/** An item of GitHub's own list of autolinks as a rule. Any other entry stays as it is. */
export function fromAutolink(entry: unknown): unknown {
  if (!isRecord(entry) || typeof entry.url_template !== "string") return entry;
  return {
    prefix: entry.key_prefix,
    tail: entry.is_alphanumeric === false ? "\\d+" : "[A-Za-z\\d-]+",
    url: entry.url_template.split("$").join("$$"),
  };
}
