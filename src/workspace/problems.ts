/** What is wrong in a page. The command, the preview and the editor all show these. */

import { START } from "../shape/places.ts";
import { describe } from "../shape/wording.ts";
import { configAt, isOff } from "./config.ts";
import type { FileProblem } from "./config_state.ts";
import { parentOf } from "./files/paths.ts";
import { isInCheckIgnore } from "./git/ignored.ts";
import { judgeLink } from "./links/judge.ts";
import {
  factsIn,
  factsOf,
  type PageFacts,
  type PageLink,
} from "./page_facts.ts";
import { scopeAt } from "./scope.ts";
import type { Workspace } from "./workspace.ts";

export interface PageProblem extends FileProblem {
  /** The link, or the name that has no definition. */
  link?: PageLink;
  name?: string;
  /** The file that a dead link names. */
  missing?: string;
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

/** Those that need no other file. */
function ownProblems(file: string, facts: PageFacts): PageProblem[] {
  return [
    ...facts.unclosed.map((place): PageProblem => ({
      file,
      ...place,
      code: "unclosed-block",
      message: 'this block is never closed; end it with a line of ":::"',
    })),
    ...facts.undefinedReferences.map((reference): PageProblem => ({
      file,
      ...reference,
      code: "undefined-reference",
      message: `no definition of ${
        describe(reference.name)
      }; add one, or write \\[ for a bracket`,
    })),
    ...facts.wrongReferences.map(({ link, named, found }): PageProblem => ({
      file,
      line: link.line,
      column: link.column,
      code: "wrong-reference",
      message: `${
        describe(link.text)
      } leads to ${found}, not ${named}: ${link.url}`,
      link,
    })),
    ...facts.invalidOrders.map(({ key, value, line, column }): PageProblem => ({
      file,
      line,
      column,
      code: "invalid-order",
      message: `"${key}" must be a number, not ${
        describe(value)
      }, so it is ignored`,
    })),
  ];
}

/** In the order of the page. `text` stands in for the file's own. */
export async function problemsOf(
  workspace: Workspace,
  file: string,
  text?: string,
): Promise<PageProblem[]> {
  if (!await isChecked(workspace, file)) return [];
  const scope = await scopeAt(workspace, parentOf(file));
  const facts = text === undefined
    ? await factsOf(workspace, file)
    : await factsIn(workspace, { file, text });
  if (typeof facts === "string") {
    return [{ file, ...START, code: "page-error", message: facts }];
  }
  const problems = ownProblems(file, facts);
  for (const link of facts.links) {
    const verdict = await judgeLink({ workspace, scope, page: file, link });
    const { line, column } = link;
    if (verdict) problems.push({ file, line, column, ...verdict, link });
  }
  return problems
    .filter((problem) =>
      !isOff(scope.config, problem) && !facts.silencedLines.has(problem.line)
    )
    .sort((left, right) =>
      left.line - right.line || left.column - right.column
    );
}
