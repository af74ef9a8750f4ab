/** Where the links of a document lead, and what to say of one under the cursor. */

import { anchorFinderFor } from "../check/anchors.ts";
import { isLeftUnjudged } from "../check/judge.ts";
import { type Place, type Span, START } from "../shape/places.ts";
import { foundBy } from "../workspace/addresses/resolve.ts";
import { anchorIn, isRemote, splitUrl } from "../workspace/addresses/urls.ts";
import { unlessUnreadable } from "../workspace/files/files.ts";
import { decodeName, joinPath, parentOf } from "../workspace/files/paths.ts";
import { ownTitleOf } from "../workspace/pages/page_headings.ts";
import { factsOf } from "../workspace/pages/read_facts.ts";
import { scopeAt } from "../workspace/scope.ts";
import { lineOf } from "./anchor_lines.ts";
import { type Document, type Location, touches } from "./document.ts";
import { type RuleLink, ruleLinksIn } from "./rule_links.ts";
import { PageFailure } from "../workspace/pages/page_facts.ts";

export interface LinkTarget extends Location {
  isPage: boolean;
  /** The id at `span`, if the link names one that is there. */
  anchor?: string;
}

export interface DocumentLink extends RuleLink {
  /**
   * The file that it leads to, which need not exist. None, if it leads to
   * another host.
   */
  location?: Location;
}

export interface Hover {
  span: Span;
  /** What to show, as plain text. */
  lines: string[];
}

/** The file and the heading that a link leads to. Nothing for a link that is dead, or that leads to another host. */
export async function targetOf(
  { workspace, file }: Pick<Document, "workspace" | "file">,
  url: string,
): Promise<LinkTarget | undefined> {
  const scope = await scopeAt(workspace, parentOf(file));
  const found = await foundBy({ workspace, scope, page: file }, url);
  if (!found) return undefined;
  const { page } = found;
  const place = page && anchorIn(url) !== ""
    ? (await anchorFinderFor(workspace, page))(anchorIn(url))
    : undefined;
  return {
    file: page ?? found.file,
    span: place ? await lineOf(workspace, page!, place) : START,
    isPage: page !== undefined,
    anchor: place?.id,
  };
}

/**
 * The links that rules make in a document. An editor finds the written ones by
 * itself.
 */
export async function linksOf(document: Document): Promise<DocumentLink[]> {
  const { workspace, file } = document;
  const { root } = await scopeAt(workspace, parentOf(file));
  const links: DocumentLink[] = [];
  for (const link of await ruleLinksIn(document)) {
    const { url } = link;
    const target = isRemote(url) ? undefined : await targetOf(document, url);
    const [path] = splitUrl(url);
    // An app's route, such as "/issues/12", is no file, and its host is not known.
    if (!isRemote(url) && !target && isLeftUnjudged({ url, rule: link.rule })) {
      continue;
    }
    // To follow a dead wiki link is to make its page.
    const location = isRemote(url) ? undefined : target ?? {
      file: joinPath(
        url[0] === "/" ? root : parentOf(file),
        decodeName(path),
      ),
      span: START,
    };
    links.push({ ...link, location });
  }
  return links;
}

/**
 * The link at a place: a rule's, or a written one that stays within the
 * workspace. For a picture inside a link, it is the picture.
 */
export async function linkAt(
  document: Document,
  place: Place,
): Promise<{ span: Span; url: string; rule?: string } | undefined> {
  const made = (await ruleLinksIn(document)).findLast(({ span }) =>
    touches(span, place)
  );
  if (made || !document.isMarkdown) return made;
  const facts = await factsOf(document.workspace, document.file);
  for (
    const { span, urlSpan, url } of facts instanceof PageFailure
      ? []
      : facts.links.toReversed()
  ) {
    const own = [span, urlSpan].find((one) => one && touches(one, place));
    if (own) return { span: own, url };
  }
}

export async function definitionAt(
  document: Document,
  place: Place,
): Promise<Location | undefined> {
  const link = await linkAt(document, place);
  return link && await targetOf(document, link.url);
}

export async function hoverAt(
  document: Document,
  place: Place,
): Promise<Hover | undefined> {
  const link = await linkAt(document, place);
  if (!link) return undefined;
  const target = await targetOf(document, link.url);
  const title = target?.isPage &&
    await unlessUnreadable(ownTitleOf(document.workspace, target.file));
  const lines = [
    ...title ? [title] : [],
    ...link.rule ? [link.url, `Rule: ${link.rule}`] : [],
  ];
  return lines.length > 0 ? { span: link.span, lines } : undefined;
}
