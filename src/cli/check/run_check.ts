/** Checks a selection of pages, for `check`, for `serve --check` and for the end of `init`. */

import { runExamples } from "../../check/examples.ts";
import {
  isChecked,
  type LinkCounts,
  type PageProblem,
  problemsOf,
} from "../../check/problems.ts";
import { isError, type Problem } from "../../config/problem.ts";
import { giveWay } from "../../disk/turns.ts";
import { plural } from "../../shape/wording.ts";
import { configAt } from "../../workspace/config/config.ts";
import { parentOf, pathWithin } from "../../workspace/files/paths.ts";
import { checkoutOf, repositoryAround } from "../../workspace/git/checkout.ts";
import type { Git } from "../../workspace/git/git.ts";
import { factsOf } from "../../workspace/pages/read_facts.ts";
import { statOf, type Workspace } from "../../workspace/workspace.ts";
import { configProblems, select, type Selection } from "../selection.ts";
import { withProgress } from "../terminal.ts";

export interface Checked extends Selection {
  problems: PageProblem[];
  /** How many of the rules' examples were run. */
  examples: number;
  links: LinkCounts;
  /** Unused files were looked for too. */
  hasUnused?: boolean;
}

type PageCheck = (
  workspace: Workspace,
  file: string,
  links: LinkCounts,
) => Promise<PageProblem[]>;

const checkOnly: PageCheck = (workspace, file, links) =>
  problemsOf(workspace, file, undefined, links);

export function selectToCheck(
  paths: string[],
  config: string | undefined,
  git?: Git,
): Promise<Selection> {
  return select({
    paths,
    config,
    git,
    verb: "check",
    skipsIgnored: "unless named",
    takes: isChecked,
  });
}

/**
 * Checks the configurations, their examples and the pages. The pages under a
 * configuration that cannot be used are left out.
 */
export async function runCheck(
  selection: Selection,
  checkPage: PageCheck = checkOnly,
): Promise<Checked> {
  const { workspace, configs } = selection;
  const problems: PageProblem[] = configProblems(configs);
  let examples = 0;
  for (const one of new Map(configs.map((one) => [one.file, one])).values()) {
    if (one.isBroken) continue;
    const outcome = await runExamples(workspace, one);
    examples += outcome.count;
    problems.push(...outcome.problems);
  }
  const pages: string[] = [];
  for (const file of withProgress(selection.pages)) {
    if ((await configAt(workspace, parentOf(file))).isBroken) continue;
    pages.push(file);
    // All are read first, so that what a link needs to know of its target is known.
    await factsOf(workspace, file);
    if (checkPage !== checkOnly) await giveWay();
  }
  const links = { checked: 0, unknown: 0 };
  for (const file of withProgress(pages, "Checking")) {
    for (const problem of await checkPage(workspace, file, links)) {
      problems.push(problem);
    }
    // A check that writes hears of Ctrl-C only between its pages.
    if (checkPage !== checkOnly) await giveWay();
  }
  return { ...selection, pages, problems, examples, links };
}

/** Adds the files that nothing in their repository uses. */
export async function addUnused(checked: Checked): Promise<void> {
  const { unusedProblems } = await import("../../queries/unused/unused.ts");
  const { workspace, named } = checked;
  const tops = new Set<string>();
  for (const file of named) {
    const folder = (await statOf(workspace, file))?.isFolder
      ? file
      : parentOf(file);
    // With no checkout and no configuration, the pages in the current folder may still link there.
    const top = await repositoryAround(workspace, folder);
    const isAlone = !await checkoutOf(workspace, top) &&
      pathWithin(workspace.cwd!, top);
    tops.add(isAlone ? workspace.cwd! : top);
  }
  for (const top of tops) {
    checked.problems = checked.problems.concat(
      await unusedProblems(workspace, top, named),
    );
  }
  checked.hasUnused = true;
}

/** Counts problems in words, such as "0 errors, 2 warnings". */
export function errorsAndWarnings(problems: Problem[]): string {
  const errors = problems.filter(isError).length;
  return `${plural(errors, "error")}, ${
    plural(problems.length - errors, "warning")
  }`;
}
