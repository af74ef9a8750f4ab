/** Checks a selection of pages, for `check` and for the end of `init`. */

import { isError } from "../config/problem.ts";
import { plural } from "../shape/wording.ts";
import { configAt } from "../workspace/config.ts";
import { runExamples } from "../check/examples.ts";
import { parentOf } from "../workspace/files/paths.ts";
import { factsOf } from "../workspace/read_facts.ts";
import { isChecked, type PageProblem, problemsOf } from "../check/problems.ts";
import { configProblems, select, type Selection } from "./selection.ts";
import { withProgress } from "./terminal.ts";

export interface Checked extends Selection {
  problems: PageProblem[];
}

/** The pages under a configuration that cannot be used are left out. */
export async function runCheck(
  paths: string[],
  config: string | undefined,
): Promise<Checked> {
  const selection = await select({
    paths,
    config,
    verb: "check",
    skipsIgnored: "unless named",
    takes: isChecked,
  });
  const { workspace, configs } = selection;
  const problems: PageProblem[] = configProblems(configs);
  for (const one of new Map(configs.map((one) => [one.file, one])).values()) {
    if (!one.isBroken) {
      problems.push(...(await runExamples(workspace, one)).problems);
    }
  }
  const pages: string[] = [];
  for (const file of withProgress(selection.pages)) {
    if ((await configAt(workspace, parentOf(file))).isBroken) continue;
    pages.push(file);
    // All are read first, so that what a link needs to know of its target is known.
    await factsOf(workspace, file);
  }
  for (const file of withProgress(pages, "Checking")) {
    for (const problem of await problemsOf(workspace, file)) {
      problems.push(problem);
    }
  }
  return { ...selection, pages, problems };
}

/** Such as "0 errors, 2 warnings". */
export function tally({ problems }: Checked): string {
  const errors = problems.filter(isError).length;
  return `${plural(errors, "error")}, ${
    plural(problems.length - errors, "warning")
  }`;
}
