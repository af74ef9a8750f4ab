/** Every link to a page or to one of its headings. */

import type { Place } from "../shape/places.ts";
import { indexOf } from "../workspace/files/page_index.ts";
import { childOf, parentOf, pathWithin } from "../workspace/files/paths.ts";
import { isSkippedByGit } from "../workspace/git/ignored.ts";
import { anchorIn } from "../workspace/links/follow.ts";
import { factsOf } from "../workspace/read_facts.ts";
import { scopeAt } from "../workspace/scope.ts";
import { destinationOf } from "../check/destinations.ts";
import { anchorPlacesOf, findAnchor } from "./anchor_places.ts";
import { type Document, type Location, touches } from "./document.ts";
import { linkAt, targetOf } from "./navigation.ts";

/** Awaited before each page, so that the host can answer other questions. `false` ends the search. */
export type OnProgress = (done: number, all: number) => Promise<boolean>;

/** What a link under the cursor leads to, else the heading there, else the page. */
async function subjectAt(
  document: Document,
  place: Place,
): Promise<{ file: string; anchor?: string } | undefined> {
  const { workspace, file, isMarkdown } = document;
  const link = await linkAt(document, place);
  if (link) return await targetOf(document, link.url);
  if (!isMarkdown) return undefined;
  const headings = (await anchorPlacesOf(workspace, file)).filter((
    { isHeading },
  ) => isHeading);
  const heading = headings.find(({ span }) => touches(span, place));
  // A page's first heading stands for the page.
  return { file, anchor: heading === headings[0] ? undefined : heading?.id };
}

/** Those in the open folder, or under the configuration if that lies further out. */
async function pagesAround(
  { workspace, file, isMarkdown }: Document,
): Promise<string[]> {
  const { config: { folder } } = await scopeAt(workspace, parentOf(file));
  const open = workspace.defaultRoot(parentOf(file));
  const top = folder && pathWithin(folder, open) !== undefined ? folder : open;
  const pages = new Set(isMarkdown ? [file] : []);
  for (const path of (await indexOf(workspace, top)).pages()) {
    const page = childOf(top, path);
    if (!await isSkippedByGit(workspace, top, page)) pages.add(page);
  }
  return [...pages];
}

/** The first call reads all pages. Later ones read only those that have changed. */
export async function backlinksAt(
  document: Document,
  place: Place,
  onProgress: OnProgress,
): Promise<Location[]> {
  const { workspace } = document;
  const subject = await subjectAt(document, place);
  if (!subject) return [];
  const places = subject.anchor
    ? await anchorPlacesOf(workspace, subject.file)
    : [];
  const pages = await pagesAround(document);
  const found: Location[] = [];
  for (const [done, page] of pages.entries()) {
    if (!await onProgress(done, pages.length)) break;
    const facts = await factsOf(workspace, page);
    const scope = await scopeAt(workspace, parentOf(page));
    for (
      const { kind, url, span } of typeof facts === "string" ? [] : facts.links
    ) {
      const isSameAnchor = !subject.anchor ||
        findAnchor(places, anchorIn(url))?.id === subject.anchor;
      const destination = kind !== "definition" && isSameAnchor &&
        await destinationOf({ workspace, scope, page }, url);
      if (
        destination && (destination.page ?? destination.file) === subject.file
      ) found.push({ file: page, span });
    }
  }
  return found;
}
