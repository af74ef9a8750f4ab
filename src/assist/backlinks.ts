/** Every link to a page or to one of its headings. */

import { anchorFinderFor } from "../check/anchors.ts";
import {
  backlinksAmong,
  type OnProgress,
  pagesIn,
  type Target,
} from "../queries/backlinks.ts";
import { type Place, START } from "../shape/places.ts";
import { parentOf } from "../workspace/files/paths.ts";
import { repositoryAround } from "../workspace/git/checkout.ts";
import { headingAnchorsOf, lineOf } from "./anchor_lines.ts";
import type { Document, Location } from "./document.ts";
import { linkAt, targetOf } from "./navigation.ts";

/** What a link under the cursor leads to, else the heading there, else the page. */
async function subjectAt(
  document: Document,
  place: Place,
): Promise<Target | undefined> {
  const { workspace, file, isMarkdown } = document;
  const link = await linkAt(document, place);
  if (link) return await targetOf(document, link.url);
  if (!isMarkdown) return undefined;
  const headings = await headingAnchorsOf(workspace, file);
  const heading = headings.find(({ line }) => line === place.line);
  // A page's first heading stands for the page.
  return { file, anchor: heading === headings[0] ? undefined : heading?.id };
}

/** The document, if it is a page, and the other pages of its repository. */
export async function pagesAround(
  { workspace, file, isMarkdown }: Document,
): Promise<string[]> {
  const open = workspace.defaultRoot(parentOf(file));
  const pages = await pagesIn(
    workspace,
    await repositoryAround(workspace, open),
  );
  return [...new Set([...isMarkdown ? [file] : [], ...pages])];
}

/**
 * The links to the page or the heading at the cursor. With `withTarget`, the
 * page or the heading itself comes first.
 */
export async function backlinksAt(
  document: Document,
  place: Place,
  onProgress: OnProgress,
  withTarget = false,
): Promise<Location[]> {
  const subject = await subjectAt(document, place);
  if (!subject) return [];
  const { workspace } = document;
  const { file, anchor } = subject;
  const own = anchor && (await anchorFinderFor(workspace, file))(anchor);
  const span = own ? await lineOf(workspace, file, own) : START;
  const found: Location[] = withTarget ? [{ file, span }] : [];
  const backlinks = backlinksAmong(
    workspace,
    await pagesAround(document),
    subject,
    {
      isWanted: ({ kind }) => kind !== "definition",
      onProgress,
    },
  );
  for await (const { page, links } of backlinks) {
    for (const { span } of links) found.push({ file: page, span });
  }
  return found;
}
