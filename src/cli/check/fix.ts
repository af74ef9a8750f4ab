/** `check --fix`: writes the safe fixes to the pages. */

import { applyFixes, safeChanges } from "../../check/fixes/apply_fixes.ts";
import {
  type LinkCounts,
  pageError,
  type PageProblem,
  problemsIn,
  problemsOf,
} from "../../check/problems.ts";
import { createGit, mayRunGit, type RunningGit } from "../../disk/git.ts";
import { type Original, rewrite } from "../../disk/rewrite.ts";
import { FileError } from "../../workspace/files/files.ts";
import { realFileOf } from "../../workspace/files/locate.ts";
import { parentOf } from "../../workspace/files/paths.ts";
import { readText } from "../../workspace/files/text.ts";
import { checkoutOf } from "../../workspace/git/checkout.ts";
import { factsOf } from "../../workspace/pages/read_facts.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { shown, tell } from "../terminal.ts";
import type { Checked } from "./run_check.ts";
import { PageFailure } from "../../workspace/pages/page_facts.ts";

export function gitIfAllowed(): RunningGit | undefined {
  return mayRunGit() ? createGit() : undefined;
}

/** Says once that git could not be asked, if a checkout still has a dead link. */
export async function tellIfGitMayHelp(
  { workspace, problems }: Checked,
  git: RunningGit | undefined,
): Promise<void> {
  if (git && !git.failure) return;
  for (const { file, verdict } of problems) {
    if (verdict?.fault !== "missing") continue;
    if (!await checkoutOf(workspace, parentOf(file))) continue;
    return tell(
      git
        ? `Cannot ask git for renames, which may mend more: ${git.failure}`
        : "Git may know where the missing files went. To let --fix ask it, run Deno with --allow-run=git.",
    );
  }
}

/**
 * Writes a page's safe fixes to its file, and gives the problems that are left.
 * For each changed URL, `onFixed` gets a line to print and the problems that
 * this has solved.
 */
export async function fixPage(
  workspace: Workspace,
  file: string,
  links: LinkCounts,
  onFixed: (line: string, problems: PageProblem[]) => void,
): Promise<PageProblem[]> {
  const facts = await factsOf(workspace, file);
  // Through a symbolic link, a page's links start in another folder than where it lies.
  if (
    facts instanceof PageFailure || await realFileOf(workspace, file) !== file
  ) {
    return await problemsOf(workspace, file, undefined, links);
  }
  const all = await problemsIn(workspace, file, facts, links);
  const unchanged = all.filter(({ link }) => link?.kind !== "definition");
  const changes = safeChanges(all);
  const read = changes.length > 0 && await readText(workspace, file);
  if (!read || read instanceof FileError) return unchanged;
  const fixed = await applyFixes(
    workspace,
    { file, text: read.text },
    facts,
    changes,
  );
  if (!fixed) return unchanged;
  try {
    rewrite(file, read as Original, fixed.text);
  } catch (error) {
    const message = `Cannot write it: ${(error as Error).message}`;
    return [pageError(file, message), ...unchanged];
  }
  const problemOf = new Map(all.map((problem) => [problem.link, problem]));
  for (const { edit: { line, column, text }, before, links } of fixed.changes) {
    onFixed(
      `${shown(file)}:${line}:${column}: fixed: ${
        JSON.stringify(before)
      } is now ${JSON.stringify(text)}`,
      [...links].map((link) => problemOf.get(link)!),
    );
  }
  return fixed.problems;
}
