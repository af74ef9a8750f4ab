/** What the preview prints about its configuration. */

import { HOW_TO_ADD_A_RULE } from "../config/deno_files.ts";
import { formatProblem, isError } from "../config/problem.ts";
import { currentFolder, shownPath, toSystem } from "../disk/paths.ts";
import { plural } from "../shape/wording.ts";
import type { ConfigState } from "../workspace/config/config_state.ts";

/** The shorter of a file's paths. */
function shortPath(file: string): string {
  const near = shownPath(file, currentFolder());
  return near.length < file.length ? near : toSystem(file);
}

/** The file, the number of rules and the problems. */
export function describeConfig(
  { file, settings: { rules }, problems }: ConfigState,
): string[] {
  return [
    `Configuration: ${file ? shortPath(file) : "none found"}, ${
      plural(rules.length, "rule")
    }`,
    ...problems.map((problem) =>
      formatProblem(shortPath(problem.file), problem)
    ),
    ...rules.length + problems.length === 0 ? [HOW_TO_ADD_A_RULE] : [],
  ];
}

/** Throws if the configuration cannot be used at all. */
export function refuseIfBroken({ isBroken, problems }: ConfigState): void {
  const problem = isBroken && problems.find(isError);
  if (problem) throw new Error(formatProblem(shortPath(problem.file), problem));
}
