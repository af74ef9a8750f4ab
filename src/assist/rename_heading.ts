/** Renames a heading, and with it the anchor of every link whose id changes. */

import { slug } from "github-slugger";
import { anchorFinderFor } from "../check/anchors.ts";
import { backlinksAmong, type OnProgress } from "../queries/backlinks.ts";
import { isWikiRule } from "../rules/presets/wiki.ts";
import {
  applyEdits,
  type Edit,
  lineStarts,
  type Place,
  rangeOf,
  type Span,
} from "../shape/places.ts";
import { anchorIn } from "../workspace/addresses/urls.ts";
import { nameOf } from "../workspace/files/paths.ts";
import { textOf } from "../workspace/files/text.ts";
import { changeUrls, urlChangesFor } from "../workspace/links/change_urls.ts";
import { asItIs, withAnchor } from "../workspace/links/retype.ts";
import type { Anchor, Link } from "../workspace/pages/page_facts.ts";
import { factsIn, factsOf } from "../workspace/pages/read_facts.ts";
import { anchorsAmong, headingAnchorsOf, lineOf } from "./anchor_lines.ts";
import { pagesAround } from "./backlinks.ts";
import { type Document, type EditsByFile, overlaps } from "./document.ts";
import { linkAt, targetOf } from "./navigation.ts";

/**
 * Splits a heading's line into three: the marks in front, its words, and its
 * closing marks or its own id.
 */
const HEADING_LINE =
  /^((?:\s*(?:>|[-*+]\s|\d+[.)]\s))*\s*(?:#{1,6}\s+)?)(.*?)(?:\s*\{[:/* ]*#[^{}]*\})?(?:\s+#+)?\s*$/;

export interface Renamable {
  /** What is under the cursor: the heading's words, or the link. */
  span: Span;
  /** The heading's words, as they are typed. */
  words: string;
  file: string;
  wordsSpan: Span;
}

/** The heading at a place, or the one that a link there names. */
export async function renamableAt(
  document: Document,
  place: Place,
): Promise<Renamable | undefined> {
  const { workspace } = document;
  const link = await linkAt(document, place);
  const target = link && await targetOf(document, link.url);
  const file = target?.anchor ? target.file : document.file;
  if (!target?.anchor && !document.isMarkdown) return undefined;
  const heading = (await headingAnchorsOf(workspace, file)).find((
    { id, line },
  ) => target?.anchor ? id === target.anchor : line === place.line);
  if (!heading) return undefined;
  const text = await textOf(workspace, file);
  const line = await lineOf(workspace, file, heading);
  const { start, end } = rangeOf(lineStarts(text), line);
  const [, marks = "", words = ""] = HEADING_LINE.exec(text.slice(start, end))!;
  const column = marks.length + 1;
  const wordsSpan = {
    ...line,
    column,
    endColumn: column + words.length,
  };
  return {
    span: target?.anchor ? link!.span : wordsSpan,
    words,
    file,
    wordsSpan,
  };
}

/**
 * A link's URL with the heading's new id. A wiki link gets the heading's words
 * instead, if those find it.
 */
function retyped(link: Link, id: string, words: string): string {
  if (!link.rule) return withAnchor(link, asItIs(link), id).typed;
  const name = slug(words) === id && !/[[\]|#^]/.test(words) ? words : id;
  return link.typedUrl!.replace(/#[^#]*$/, () => `#${name}`);
}

/**
 * The new id of each anchor whose id changes. Throws if the page's headings are
 * no longer the same ones.
 */
function newIdsOf(
  before: Anchor[],
  after: Anchor[],
): Map<Anchor, string> {
  const isAlike = before.length === after.length &&
    before.every(({ line }, at) => line === after[at]!.line);
  if (!isAlike) throw new RangeError("That name would not leave it a heading");
  return new Map(
    before.flatMap((place, at) =>
      place.id === after[at]!.id ? [] : [[place, after[at]!.id]]
    ),
  );
}

/**
 * The edits that rename a heading and every link to it. Throws an error that
 * names the cause, if any link could not follow.
 */
export async function renameHeading(
  document: Document,
  place: Place,
  name: string,
  onProgress: OnProgress,
): Promise<EditsByFile> {
  const { workspace } = document;
  const found = await renamableAt(document, place);
  if (!found) {
    throw new RangeError("There is no heading here, nor a link to one");
  }
  const words = name.trim();
  if (!/^.+$/.test(words)) {
    throw new RangeError("A heading needs one line of text");
  }
  const { file, wordsSpan } = found;
  const own: Edit = { ...wordsSpan, text: words };
  const text = applyEdits(await textOf(workspace, file), [own]);
  const newIds = newIdsOf(
    anchorsAmong(await factsOf(workspace, file)),
    anchorsAmong(await factsIn(workspace, { file, text })),
  );
  const findAnchor = await anchorFinderFor(workspace, file);
  const idOf = ({ url }: { url: string }): string | undefined =>
    newIds.get(findAnchor(anchorIn(url))!);
  const edits: EditsByFile = new Map([[file, [own]]]);
  const backlinks = backlinksAmong(workspace, await pagesAround(document), {
    file,
  }, {
    isWanted: (link) => idOf(link) !== undefined,
    onProgress,
  });
  for await (const { page, facts, links } of backlinks) {
    const newUrls = new Map<Link, string>();
    for (const link of links.flatMap(({ link }) => link ?? [])) {
      const { urlSpan, rule, span } = link;
      // The new words take the place of a link in the heading itself.
      if (page === file && urlSpan && overlaps(urlSpan, wordsSpan)) continue;
      if (!urlSpan || (rule && !isWikiRule(rule))) {
        throw new RangeError(
          `The link in ${nameOf(page)}:${span.line} could not follow`,
        );
      }
      newUrls.set(link, retyped(link, idOf(link)!, words));
    }
    const changes = urlChangesFor(newUrls);
    if (changes.length === 0) continue;
    const text = await textOf(workspace, page);
    const changed = await changeUrls(
      workspace,
      { file: page, text },
      facts,
      changes,
    );
    if (changed?.changes.length !== changes.length) {
      throw new RangeError(`A link in ${nameOf(page)} could not follow`);
    }
    edits.set(page, [
      ...edits.get(page) ?? [],
      ...changed.changes.map(({ edit }) => edit),
    ]);
  }
  return edits;
}
