/** A page's links and includes in one list, each with the file that it leads to. */

import { comparePlaces, type Span } from "../shape/places.ts";
import { foundBy, pageIn } from "../workspace/addresses/resolve.ts";
import { targetOfInclude } from "../workspace/links/includes.ts";
import type { Link, PageFacts } from "../workspace/pages/page_facts.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { isLeftUnjudged } from "../check/judge.ts";

export interface PageLink {
  kind: Link["kind"] | "include";
  span: Span;
  /** Its URL, or an include's path. */
  url: string;
  /** The file or folder that it leads to, if that is here. For a folder that has a page, that page. */
  target?: string;
  /** The link in the page's facts. An include has none. */
  link?: Link;
}

export type LinkTest = (link: PageLink) => boolean;

/**
 * A page's links and includes with their targets, in the order of the page.
 * `isWanted` sorts links out before their targets are known.
 */
export async function linksOfPage(
  workspace: Workspace,
  page: string,
  { links, otherLinks, includes }: PageFacts,
  isWanted: LinkTest,
): Promise<PageLink[]> {
  const from = await pageIn(workspace, page);
  const listed = (link: Link): PageLink => {
    const { kind, span, url } = link;
    return { kind, span, url, link };
  };
  const all = otherLinks.map(listed).filter(isWanted);
  for (const one of links.map(listed).filter(isWanted)) {
    const found = await foundBy(from, one.url);
    one.target = found?.page ?? found?.file;
    if (found || !one.link!.isUnsure) all.push(one);
  }
  for (const include of includes) {
    const one: PageLink = {
      kind: "include",
      span: include.span,
      url: include.path,
    };
    if (!isWanted(one)) continue;
    const { file, missing } = await targetOfInclude(workspace, page, include);
    // An include that is neither found nor surely dead may be an example.
    if (file || missing.length > 0) all.push({ ...one, target: file });
  }
  return all.sort((left, right) => comparePlaces(left.span, right.span));
}

/** A link's URL, as a link checker is to get it. Nothing, unless it is a web address that leads to no file here. */
export function outsideUrlOf(
  { kind, url: typed, target }: PageLink,
): string | undefined {
  const url = typed.trim().replace(/^(?=\/\/)/, "https:")
    .replace(/[\s\p{Cc}]/gu, encodeURIComponent);
  const isOutside = kind !== "include" && target === undefined &&
    /^https?:\/\//i.test(url) && URL.canParse(url) && !isLeftUnjudged({ url });
  return isOutside ? url : undefined;
}
