/** Every link to a page or to one of its headings. */

import { type Place, START } from "../shape/places.ts";
import { foundBy } from "../workspace/addresses/resolve.ts";
import { anchorIn } from "../workspace/addresses/urls.ts";
import { childOf, isPage, parentOf } from "../workspace/files/paths.ts";
import { repositoryAround } from "../workspace/git/checkout.ts";
import { sourcePathsIn } from "../workspace/git/ignored.ts";
import { targetOfInclude } from "../workspace/links/includes.ts";
import type { Link, PageFacts } from "../workspace/page_facts.ts";
import { factsOf } from "../workspace/read_facts.ts";
import { scopeAt } from "../workspace/scope.ts";
import { anchorFinderFor, headingAnchorsOf, lineOf } from "./anchor_places.ts";
import type { Document, Location } from "./document.ts";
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
  const headings = await headingAnchorsOf(workspace, file);
  const heading = headings.find(({ line }) => line === place.line);
  // A page's first heading stands for the page.
  return { file, anchor: heading === headings[0] ? undefined : heading?.id };
}

/** Page by page. The first call reads all pages, and later ones only those that have changed. */
export async function* linksTo(
  { workspace, file, isMarkdown }: Document,
  target: string,
  isWanted: (link: Link) => boolean,
  onProgress: OnProgress,
): AsyncGenerator<{ page: string; facts: PageFacts; links: Link[] }> {
  const open = workspace.defaultRoot(parentOf(file));
  const top = await repositoryAround(workspace, open);
  const paths = await sourcePathsIn(workspace, top, isPage);
  const pages = new Set([
    ...isMarkdown ? [file] : [],
    ...paths.map((path) => childOf(top, path)),
  ]);
  for (const [done, page] of [...pages].entries()) {
    if (!await onProgress(done, pages.size)) break;
    const facts = await factsOf(workspace, page);
    if (typeof facts === "string") continue;
    const scope = await scopeAt(workspace, parentOf(page));
    const links: Link[] = [];
    for (const link of facts.links.filter(isWanted)) {
      const found = await foundBy({ workspace, scope, page }, link.url);
      if (found && (found.page ?? found.file) === target) links.push(link);
    }
    yield { page, facts, links };
  }
}

/** With `withTarget`, the page or the heading itself comes first. */
export async function backlinksAt(
  document: Document,
  place: Place,
  onProgress: OnProgress,
  withTarget = false,
): Promise<Location[]> {
  const subject = await subjectAt(document, place);
  if (!subject) return [];
  const { file, anchor } = subject;
  const findAnchor = anchor
    ? await anchorFinderFor(document.workspace, file)
    : undefined;
  const isWanted = ({ kind, url }: Link): boolean =>
    kind !== "definition" &&
    (!findAnchor || findAnchor(anchorIn(url))?.id === anchor);
  const own = findAnchor?.(anchor!);
  const span = own ? await lineOf(document.workspace, file, own) : START;
  const found: Location[] = withTarget ? [{ file, span }] : [];
  for await (
    const { page, facts, links } of linksTo(
      document,
      file,
      isWanted,
      onProgress,
    )
  ) {
    for (const { span } of links) found.push({ file: page, span });
    for (const include of anchor ? [] : facts.includes) {
      const target = await targetOfInclude(document.workspace, page, include);
      if (target.file === file) found.push({ file: page, span: include.span });
    }
  }
  return found;
}
