/** Which links lead to a file, a folder or a heading. The command, the editors and the preview all ask here. */

import { anchorFinderFor, keyOfAnchor } from "../check/anchors.ts";
import { anchorIn } from "../workspace/addresses/urls.ts";
import { childOf, isPage, pathWithin } from "../workspace/files/paths.ts";
import { type PageFacts, PageFailure } from "../workspace/pages/page_facts.ts";
import { factsOf } from "../workspace/pages/read_facts.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { linksOfPage, type LinkTest, type PageLink } from "./page_links.ts";
import { sourcePathsIn } from "../workspace/files/source_paths.ts";

/** A file, or a folder with all that it holds. With `anchor`, only that place in a page. */
export interface Target {
  file: string;
  anchor?: string;
}

/** Awaited before each page, so that the host can answer other questions. `false` ends the search. */
export type OnProgress = (done: number, all: number) => Promise<boolean>;

/** The pages under a folder, but for those that git ignores. */
export async function pagesIn(
  workspace: Workspace,
  folder: string,
): Promise<string[]> {
  const paths = await sourcePathsIn(workspace, folder, isPage);
  return paths.map((path) => childOf(folder, path));
}

/** Gives a test of whether a link leads to the target. */
export async function testForTarget(
  workspace: Workspace,
  { file, anchor }: Target,
): Promise<LinkTest> {
  if (!anchor) {
    return ({ target }) =>
      target !== undefined && pathWithin(file, target) !== undefined;
  }
  const findAnchor = await anchorFinderFor(workspace, file);
  // A build may make anchors that the page does not show.
  const idOf = (typed: string): string =>
    findAnchor(typed)?.id ?? keyOfAnchor(typed);
  const id = idOf(anchor);
  return ({ target, url }) => target === file && idOf(anchorIn(url)) === id;
}

/**
 * Each of the pages that links to the target, with those links. The first call
 * reads all the pages, and later ones only those that have changed.
 * `isWanted` sorts links out before their targets are known.
 */
export async function* backlinksAmong(
  workspace: Workspace,
  pages: string[],
  target: Target,
  { isWanted, onProgress }: { isWanted: LinkTest; onProgress: OnProgress },
): AsyncGenerator<{ page: string; facts: PageFacts; links: PageLink[] }> {
  const leadsThere = await testForTarget(workspace, target);
  for (const [done, page] of pages.entries()) {
    if (!await onProgress(done, pages.length)) break;
    const facts = await factsOf(workspace, page);
    if (facts instanceof PageFailure) continue;
    const links = (await linksOfPage(workspace, page, facts, isWanted))
      .filter(leadsThere);
    if (links.length > 0) yield { page, facts, links };
  }
}
