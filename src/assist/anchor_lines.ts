/** Where the anchors of a page stand. */

import {
  type Anchor,
  type PageFacts,
  PageFailure,
} from "../workspace/pages/page_facts.ts";
import { factsOf } from "../workspace/pages/read_facts.ts";
import { lineStarts, type Span } from "../shape/places.ts";
import { textOf } from "../workspace/files/text.ts";
import type { Workspace } from "../workspace/workspace.ts";

/** A page's anchors. None, if it cannot be read. */
export function anchorsAmong(facts: PageFacts | PageFailure): Anchor[] {
  return facts instanceof PageFailure ? [] : [...facts.ids.values()];
}

export async function headingAnchorsOf(
  workspace: Workspace,
  page: string,
): Promise<Anchor[]> {
  return anchorsAmong(await factsOf(workspace, page)).filter(({ isHeading }) =>
    isHeading
  );
}

/** The span of the whole line on which an anchor stands. */
export async function lineOf(
  workspace: Workspace,
  page: string,
  { line }: Anchor,
): Promise<Span> {
  const text = await textOf(workspace, page);
  const starts = lineStarts(text);
  const { length } = text.slice(starts[line - 1], starts[line]).trimEnd();
  return { line, column: 1, endLine: line, endColumn: length + 1 };
}
