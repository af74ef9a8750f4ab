/** Applies a page's safe fixes to its text. Nothing is trusted until it has been parsed again. */

import { anchorIn } from "../../workspace/addresses/urls.ts";
import {
  changesByLink,
  changeUrls,
  type UrlChange,
  urlChangesFor,
} from "../../workspace/links/change_urls.ts";
import type { PageFacts } from "../../workspace/pages/page_facts.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { type PageProblem, problemsIn } from "../problems.ts";

export interface FixedPage {
  text: string;
  changes: UrlChange[];
  /** The problems that are left, at their new places. */
  problems: PageProblem[];
}

/** The URL changes that the safe fixes of these problems ask for. */
export function safeChanges(problems: PageProblem[]): UrlChange[] {
  return urlChangesFor(
    new Map(problems.flatMap(({ link, fixes }) =>
      link
        ? [[
          link,
          fixes.find(({ isSafe }) => isSafe)?.edits[0]?.text,
        ]]
        : []
    )),
  );
}

/**
 * Makes the wanted changes in a page's text, and drops any after which its link
 * is still dead. `facts` are those from which they were worked out. Nothing, if
 * no change can be shown to do just what it should.
 */
export async function applyFixes(
  workspace: Workspace,
  { file, text }: { file: string; text: string },
  facts: PageFacts,
  wanted: UrlChange[],
): Promise<FixedPage | undefined> {
  const changed = await changeUrls(workspace, { file, text }, facts, wanted);
  if (!changed) return undefined;
  const { changes, facts: after } = changed;
  const changeOfLink = changesByLink(changes);
  const changeAt = (index: number): UrlChange | undefined =>
    changeOfLink.get(facts.links[index]!);
  const problems = await problemsIn(workspace, file, after);
  const indexes = new Map(after.links.map((link, index) => [link, index]));
  const failed = new Set(problems.flatMap(({ link, verdict }) => {
    const change = link && changeAt(indexes.get(link)!);
    if (!change || verdict?.fault === "draft") return [];
    // A link to a renamed page may have had a dead anchor all along.
    const keepsDeadAnchor = verdict?.fault === "anchor" &&
      anchorIn(change.before) === anchorIn(change.edit.text);
    return keepsDeadAnchor ? [] : [change];
  }));
  if (failed.size > 0) {
    return await applyFixes(
      workspace,
      { file, text },
      facts,
      changes.filter((change) => !failed.has(change)),
    );
  }
  return {
    text: changed.text,
    changes,
    problems: problems.filter(({ link }) => link?.kind !== "definition"),
  };
}
