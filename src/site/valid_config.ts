/** The site uses a configuration only if it has no error at all. */

import { formatProblem, isError } from "../config/problem.ts";
import type { ConfigState } from "../workspace/config/config_state.ts";
import { FileError } from "../workspace/files/files.ts";

/**
 * Gives the function that puts the last valid state of a file in place of a bad
 * one. If there was none, it throws, and the file's pages count as unreadable.
 */
export function keepingLastValid(
  report: (error: Error) => void,
): (found: ConfigState) => ConfigState {
  const lastValid = new Map<string | undefined, ConfigState>();
  const lastErrors = new Map<string | undefined, string>();
  return (found) => {
    const errors = found.problems.filter(isError)
      .map((problem) => formatProblem(problem.file, problem)).join("\n");
    const isNews = errors !== lastErrors.get(found.file);
    lastErrors.set(found.file, errors);
    if (errors === "") {
      lastValid.set(found.file, found);
      return found;
    }
    const valid = lastValid.get(found.file);
    const outcome = valid
      ? "the last good configuration stays in force"
      : "its pages are not shown";
    if (isNews) report(new Error(`${errors} (${outcome})`));
    if (!valid) throw new FileError("other", errors);
    return valid;
  };
}
