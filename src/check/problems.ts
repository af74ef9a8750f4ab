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
import { placeOfFault } from "./subject.ts";
import { isInCheckIgnore } from "../workspace/config/check_ignore.ts";

export interface PageProblem extends FileProblem {
  /** If it is about where a link leads. */
  link?: Link;
  verdict?: Verdict;
}

/** How many links within the repository have been checked, and how many could not be. */
export interface LinkTally {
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

/** About a whole file, which cannot be read, rendered or written. */
export function pageError(file: string, message: string): FileProblem {
  return { file, ...createProblem("page-error", START, "", message) };
}

/** The error of a page that cannot be read or parsed, if it is one. It judges no link. */
export async function pageErrorsOf(
  workspace: Workspace,
  file: string,
): Promise<FileProblem[]> {
  const facts = await factsOf(workspace, file);
  return facts instanceof PageFailure ? [pageError(file, facts.message)] : [];
}

/**
 * A page's problems, in the order of the page. `text` stands in for the file's
 * own. The page's links are added to `tally`.
 */
export async function problemsOf(
  workspace: Workspace,
  file: string,
  text?: string,
  tally?: LinkTally,
): Promise<PageProblem[]> {
  if (!await isChecked(workspace, file)) return [];
  const facts = text === undefined
    ? await factsOf(workspace, file)
    : await factsIn(workspace, { file, text });
  if (facts instanceof PageFailure) return [pageError(file, facts.message)];
  // No reader meets a definition that no link uses.
  const links = facts.links.filter(({ kind }) => kind !== "definition");
  return await problemsIn(workspace, file, { ...facts, links }, tally);
}

/** The problems that a page's facts show, also those of definitions that no link uses. */
export async function problemsIn(
  workspace: Workspace,
  file: string,
  facts: PageFacts,
  tally?: LinkTally,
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
    // Its rule's `url` has shown the slip already.
    if (
      link.reference && isRemote(link.url) &&
      wrong.has(JSON.stringify(link.span))
    ) continue;
    const lines = [link.span.line, placeOfFault(link).line];
    if (lines.some((line) => silencedLines.has(line))) continue;
    const subject = { workspace, scope, page: file, link };
    const verdict = await judgementOf(subject);
    if (tally && link.kind !== "definition") {
      tally[verdict === "unknown" ? "unknown" : "checked"]++;
    }
    if (
      !verdict || verdict === "unknown" ||
      scope.config.settings.check.off.includes(codeOf(link, verdict))
    ) continue;
    // The search for fixes is loaded only for a page that needs it.
    const { explain } = await import("./explain.ts");
    problems.push({ file, ...await explain(subject, verdict), link, verdict });
  }
  return problems.sort((left, right) => comparePlaces(left.span, right.span));
}
