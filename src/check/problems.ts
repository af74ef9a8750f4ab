/** What is wrong in a page. The command, the preview and the editors all show these. */

import { createProblem } from "../config/problem.ts";
import { comparePlaces, START } from "../shape/places.ts";
import { isRemote } from "../workspace/addresses/urls.ts";
import { configAt, isOff } from "../workspace/config/config.ts";
import type { FileProblem } from "../workspace/config/config_state.ts";
import { parentOf } from "../workspace/files/paths.ts";
import {
  type Link,
  type PageFacts,
  PageFailure,
} from "../workspace/pages/page_facts.ts";
import { factsIn, factsOf } from "../workspace/pages/read_facts.ts";
import { scopeAt } from "../workspace/scope.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { deadIncludes } from "./dead_includes.ts";
import { codeOf, judgementOf, type Verdict } from "./judge.ts";
import { ownProblems } from "./own_problems.ts";
import { spanOfFault } from "./link_in_page.ts";
import { isInCheckIgnore } from "../workspace/config/check_ignore.ts";

export interface PageProblem extends FileProblem {
  /** The link and its fault, if the problem is about where a link leads. */
  link?: Link;
  verdict?: Verdict;
}

/** How many links within the repository have been checked, and how many could not be. */
export interface LinkCounts {
  checked: number;
  unknown: number;
}

/** Whether a page's configuration lets it be checked. */
export async function isChecked(
  workspace: Workspace,
  file: string,
): Promise<boolean> {
  return !await isInCheckIgnore(
    await configAt(workspace, parentOf(file)),
    file,
  );
}

/** The error for a whole file, which cannot be read, rendered or written. */
export function pageError(file: string, message: string): FileProblem {
  return { file, ...createProblem("page-error", START, "", message) };
}

/** A page's error, if it cannot be read or parsed. No link is judged. */
export async function pageErrorsOf(
  workspace: Workspace,
  file: string,
): Promise<FileProblem[]> {
  const facts = await factsOf(workspace, file);
  return facts instanceof PageFailure ? [pageError(file, facts.message)] : [];
}

/**
 * A page's problems, in the order of the page. `text` stands in for the file's
 * own. The page's links are added to `counts`.
 */
export async function problemsOf(
  workspace: Workspace,
  file: string,
  text?: string,
  counts?: LinkCounts,
): Promise<PageProblem[]> {
  if (!await isChecked(workspace, file)) return [];
  const facts = text === undefined
    ? await factsOf(workspace, file)
    : await factsIn(workspace, { file, text });
  if (facts instanceof PageFailure) return [pageError(file, facts.message)];
  // No reader meets a definition that no link uses.
  const links = facts.links.filter(({ kind }) => kind !== "definition");
  return await problemsIn(workspace, file, { ...facts, links }, counts);
}

/** The problems that a page's facts show, also those of definitions that no link uses. */
export async function problemsIn(
  workspace: Workspace,
  file: string,
  facts: PageFacts,
  counts?: LinkCounts,
): Promise<PageProblem[]> {
  const scope = await scopeAt(workspace, parentOf(file));
  const { silencedLines } = facts;
  const problems: PageProblem[] = [
    ...ownProblems(facts),
    ...await deadIncludes({ workspace, scope, page: file }, facts.includes),
  ]
    .filter((problem) =>
      !isOff(scope.config, problem) && !silencedLines.has(problem.span.line)
    )
    .map((problem) => ({ file, ...problem }));
  const wrong = new Set(
    facts.wrongReferences.map(({ link }) => JSON.stringify(link.span)),
  );
  for (const link of facts.links) {
    // This link has been reported as a wrong reference already.
    if (
      link.reference && isRemote(link.url) &&
      wrong.has(JSON.stringify(link.span))
    ) continue;
    const lines = [link.span.line, spanOfFault(link).line];
    if (lines.some((line) => silencedLines.has(line))) continue;
    const linkInPage = { workspace, scope, page: file, link };
    const verdict = await judgementOf(linkInPage);
    if (counts && link.kind !== "definition") {
      counts[verdict === "unknown" ? "unknown" : "checked"]++;
    }
    if (
      !verdict || verdict === "unknown" ||
      scope.config.settings.check.off.includes(codeOf(link, verdict))
    ) continue;
    // The search for fixes is loaded only for a page that needs it.
    const { explain } = await import("./explain.ts");
    problems.push({
      file,
      ...await explain(linkInPage, verdict),
      link,
      verdict,
    });
  }
  return problems.sort((left, right) => comparePlaces(left.span, right.span));
}
