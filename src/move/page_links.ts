/**
 * The links that a move must follow. MkDocs indents the body of a note or a tab,
 * which is code to us. So such a page is read as if each of those were a list item.
 */

import { textOf } from "../workspace/files/text.ts";
import type { PageFacts } from "../workspace/page_facts.ts";
import { factsIn, factsOf } from "../workspace/read_facts.ts";
import type { Workspace } from "../workspace/workspace.ts";

/** The mark of a note or a tab in MkDocs. */
const INDENTED_BLOCK = /(?<=^ *)(?:(?:!!!|\?\?\?\+?) (?=\w)|===\+? (?="))/gm;
/** A failure is not kept. */
const known = new WeakMap<PageFacts, PageFacts>();

/** Every character keeps its place. */
export function withBlocksAsItems(text: string): string {
  return text.replace(INDENTED_BLOCK, (mark) => "-   x".slice(0, mark.length));
}

/** A string says why there are none. */
export async function factsToFollow(
  workspace: Workspace,
  file: string,
): Promise<PageFacts | string> {
  const facts = await factsOf(workspace, file);
  if (typeof facts === "string" || !facts.hasIndentedBlocks) return facts;
  if (known.has(facts)) return known.get(facts)!;
  const text = withBlocksAsItems(await textOf(workspace, file));
  const read = await factsIn(workspace, { file, text });
  if (typeof read !== "string") known.set(facts, read);
  return read;
}
