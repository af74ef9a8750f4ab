/** Applies a page's safe fixes to its text. Nothing is trusted until it has been parsed again. */

import { anchorIn } from "../../workspace/addresses/urls.ts";
import {
  changeUrls,
  type Mend,
  mendsByLink,
  mendsFor,
} from "../../workspace/links/change_urls.ts";
import type { PageFacts } from "../../workspace/pages/page_facts.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { type PageProblem, problemsIn } from "../problems.ts";

export interface MendedPage {
  text: string;
  mends: Mend[];
  /** Those that are left, at their new places. */
  problems: PageProblem[];
}

export function safeMends(problems: PageProblem[]): Mend[] {
  return mendsFor(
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
 * Makes the wanted fixes in a page's text. `facts` are those from which the
 * mends were made. Nothing, if no mend can be shown to do just what it should.
 */
export async function mendPage(
  workspace: Workspace,
  { file, text }: { file: string; text: string },
  facts: PageFacts,
  wanted: Mend[],
): Promise<MendedPage | undefined> {
  const changed = await changeUrls(workspace, { file, text }, facts, wanted);
  if (!changed) return undefined;
  const { mends, facts: after } = changed;
  const mendOf = mendsByLink(mends);
  const mendAt = (index: number): Mend | undefined =>
    mendOf.get(facts.links[index]!);
  const problems = await problemsIn(workspace, file, after);
  const indexes = new Map(after.links.map((link, index) => [link, index]));
  const failed = new Set(problems.flatMap(({ link, verdict }) => {
    const mend = link && mendAt(indexes.get(link)!);
    if (!mend || verdict?.fault === "draft") return [];
    // A link to a renamed page may have had a dead anchor all along.
    const keepsDeadAnchor = verdict?.fault === "anchor" &&
      anchorIn(mend.before) === anchorIn(mend.edit.text);
    return keepsDeadAnchor ? [] : [mend];
  }));
  if (failed.size > 0) {
    return await mendPage(
      workspace,
      { file, text },
      facts,
      mends.filter((mend) => !failed.has(mend)),
    );
  }
  return {
    text: changed.text,
    mends,
    problems: problems.filter(({ link }) => link?.kind !== "definition"),
  };
}
