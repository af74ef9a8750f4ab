/** Applies a page's safe fixes to its text. Nothing is trusted until it has been parsed again. */

import {
  applyEdits,
  type Edit,
  lineStarts,
  rangeOf,
} from "../../shape/places.ts";
import type { Link, PageFacts } from "../../workspace/page_facts.ts";
import { factsIn } from "../../workspace/read_facts.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { type PageProblem, problemsIn } from "../problems.ts";

/** One URL that is changed. Several links may share it through a definition. */
export interface Mend {
  edit: Edit;
  /** The URL as it stood. */
  before: string;
  links: Set<Link>;
}

export interface MendedPage {
  text: string;
  mends: Mend[];
  /** Those that are left, at their new places. */
  problems: PageProblem[];
}

/** A URL whose links want different fixes, as a link and a picture may, is left alone. */
export function safeMends(problems: PageProblem[]): Mend[] {
  const byPlace = Map.groupBy(
    problems.filter(({ link }) => link?.urlSpan),
    ({ link }) => `${link!.urlSpan!.line}:${link!.urlSpan!.column}`,
  );
  return [...byPlace.values()].flatMap((own) => {
    const edits = own.map(({ fixes }) =>
      fixes.find(({ isSafe }) => isSafe)?.edits[0]
    );
    const [edit] = edits;
    if (!edit || edits.some((other) => other?.text !== edit.text)) return [];
    const links = new Set(own.map(({ link }) => link!));
    return [{ edit, before: own[0]!.link!.typedUrl!, links }];
  });
}

/** All that must stay as it is. Of a link that is mended, that is its kind and the new text of its URL. */
function meaningOf(
  facts: PageFacts,
  newUrlOf: (link: Link, index: number) => string | undefined,
): string {
  return JSON.stringify([
    facts.links.map((
      link,
      index,
    ) => [link.kind, newUrlOf(link, index) ?? link.url]),
    [...facts.ids.values()],
    [...facts.counts.values()],
    [facts.unclosed, facts.undefinedLabels, facts.wrongReferences].map((
      { length },
    ) => length),
  ]);
}

/**
 * `facts` are those from which the mends were made. Nothing, if the text is
 * another by now, or if no mend can be shown to do just what it should.
 */
export async function mendPage(
  workspace: Workspace,
  { file, text }: { file: string; text: string },
  facts: PageFacts,
  mends: Mend[],
): Promise<MendedPage | undefined> {
  const starts = lineStarts(text);
  const isAsRead = mends.every(({ edit, before }) => {
    const { start, end } = rangeOf(starts, edit);
    return text.slice(start, end) === before;
  });
  if (mends.length === 0 || !isAsRead) return undefined;
  const mended = applyEdits(text, mends.map(({ edit }) => edit));
  const after = await factsIn(workspace, { file, text: mended });
  if (typeof after === "string") return undefined;
  const mendOf = new Map(
    mends.flatMap((mend) => [...mend.links].map((link) => [link, mend])),
  );
  const mendAt = (index: number): Mend | undefined =>
    mendOf.get(facts.links[index]!);
  const isSame = meaningOf(facts, (link) => mendOf.get(link)?.edit.text) ===
    meaningOf(after, (link, index) => mendAt(index) && link.typedUrl);
  if (!isSame) return undefined;

  const problems = await problemsIn(workspace, file, after);
  const indexes = new Map(after.links.map((link, index) => [link, index]));
  const failed = new Set(
    problems.flatMap(({ link, verdict }) =>
      link && verdict?.fault !== "draft" ? mendAt(indexes.get(link)!) ?? [] : []
    ),
  );
  if (failed.size > 0) {
    return await mendPage(
      workspace,
      { file, text },
      facts,
      mends.filter((mend) => !failed.has(mend)),
    );
  }
  return {
    text: mended,
    mends,
    problems: problems.filter(({ link }) => link?.kind !== "definition"),
  };
}
