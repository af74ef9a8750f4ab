/** Says where the warnings lie, by code and by folder. */

import { isError } from "../../config/problem.ts";
import type { FileProblem } from "../../workspace/config/config_state.ts";
import { parentOf } from "../../workspace/files/paths.ts";
import { shown } from "../terminal.ts";

const MAX_FOLDERS = 5;
/** Fewer warnings need no summary. */
const LEAST_WARNINGS = 2;

/** Counts warnings by a key, such as "12 dead-link, 3 dead-anchor". */
function countBy(
  warnings: FileProblem[],
  keyOf: (one: FileProblem) => string,
  most = Infinity,
): string {
  const groups = [...Map.groupBy(warnings, keyOf)].sort(([, left], [, right]) =>
    right.length - left.length
  );
  const named = groups.slice(0, most).map(([key, { length }]) =>
    `${length} ${key}`
  );
  const rest = groups.slice(most).reduce(
    (sum, [, { length }]) => sum + length,
    0,
  );
  return [...named, ...rest > 0 ? [`${rest} elsewhere`] : []].join(", ");
}

export function whereLines(problems: FileProblem[]): string[] {
  const warnings = problems.filter((problem) => !isError(problem));
  if (warnings.length < LEAST_WARNINGS) return [];
  function folderOf({ file }: FileProblem): string {
    const path = shown(parentOf(file));
    // At the end of a sentence, "." and ".." could not be read.
    return path === "" ? "in this folder" : `in ${path.replace(/\.$/, "./")}`;
  }
  return [
    `Warnings by kind: ${countBy(warnings, ({ code }) => code)}.`,
    `Warnings by folder: ${countBy(warnings, folderOf, MAX_FOLDERS)}.`,
  ];
}
