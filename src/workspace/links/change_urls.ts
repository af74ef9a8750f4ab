/** Changes URLs in a page's text. Nothing is trusted until it has been parsed again. */

import {
  applyEdits,
  type Edit,
  lineStarts,
  rangeOf,
} from "../../shape/places.ts";
import { type Link, type PageFacts, PageFailure } from "../pages/page_facts.ts";
import type { PageSource } from "../parsing/parse_page.ts";
import { factsIn } from "../pages/read_facts.ts";
import type { Workspace } from "../workspace.ts";

/**
 * The change of one URL in a page, which a fix, a move and a rename all make.
 * Several links may share the URL through a definition.
 */
export interface UrlChange {
  edit: Edit;
  /** The URL as it stood. */
  before: string;
  links: Set<Link>;
}

export interface ChangedPage {
  text: string;
  facts: PageFacts;
  /** The changes that were made, which may be fewer than were wanted. */
  changes: UrlChange[];
}

/**
 * Turns the links' new URLs into one change for each place where a URL is
 * typed. It leaves out a link whose URL has no such place, and links that share
 * one but want different URLs, as a link and a picture may.
 */
export function urlChangesFor(
  newUrls: Map<Link, string | undefined>,
): UrlChange[] {
  const byPlace = Map.groupBy(
    [...newUrls.keys()].filter(({ urlSpan }) => urlSpan),
    ({ urlSpan }) => `${urlSpan!.line}:${urlSpan!.column}`,
  );
  return [...byPlace.values()].flatMap((links) => {
    const [{ urlSpan, typedUrl }, text] = [links[0]!, newUrls.get(links[0]!)];
    if (text === undefined || links.some((one) => newUrls.get(one) !== text)) {
      return [];
    }
    return [{
      edit: { ...urlSpan!, text },
      before: typedUrl!,
      links: new Set(links),
    }];
  });
}

export function changesByLink(changes: UrlChange[]): Map<Link, UrlChange> {
  return new Map(
    changes.flatMap((change) =>
      [...change.links].map((link) => [link, change])
    ),
  );
}

/**
 * A summary of all that a page says, to compare before and after the changes.
 * For a changed link it has the new URL as typed.
 */
function meaningOf(
  facts: PageFacts,
  newUrlOf: (link: Link, index: number) => string | undefined,
): string {
  return JSON.stringify([
    facts.links.map((
      link,
      index,
    ) => [link.kind, newUrlOf(link, index) ?? link.url]),
    [...facts.ids.values()].map(({ id }) => id),
    [...facts.counts.values()],
    [facts.unclosed, facts.undefinedLabels, facts.wrongReferences].map((
      { length },
    ) => length),
  ]);
}

/**
 * Makes all the changes, and parses the result. Nothing, if anything else in
 * the page is different then.
 */
async function changeAll(
  workspace: Workspace,
  page: PageSource,
  before: PageFacts,
  changes: UrlChange[],
): Promise<ChangedPage | undefined> {
  const text = applyEdits(page.text, changes.map(({ edit }) => edit));
  const facts = await factsIn(workspace, { ...page, text });
  if (facts instanceof PageFailure) return undefined;
  const changeOfLink = changesByLink(changes);
  const isSame =
    meaningOf(before, (link) => changeOfLink.get(link)?.edit.text) ===
      meaningOf(
        facts,
        (link, at) => changeOfLink.get(before.links[at]!) && link.typedUrl,
      );
  return isSame ? { text, facts, changes } : undefined;
}

/**
 * Makes as many of the changes as alter nothing but their own URLs. `facts` are
 * those from which they were worked out. Nothing, if none can be made, or if
 * the text is another by now.
 */
export async function changeUrls(
  workspace: Workspace,
  page: PageSource,
  facts: PageFacts,
  changes: UrlChange[],
): Promise<ChangedPage | undefined> {
  const starts = lineStarts(page.text);
  const isAsRead = changes.every(({ edit, before }) => {
    const { start, end } = rangeOf(starts, edit);
    return page.text.slice(start, end) === before;
  });
  let changed: ChangedPage | undefined;
  /** Adds these changes. If they do not all work together, it tries each half. */
  async function add(more: UrlChange[]): Promise<void> {
    const all = [...changed?.changes ?? [], ...more];
    const tried = await changeAll(workspace, page, facts, all);
    if (tried) changed = tried;
    else if (more.length > 1) {
      await add(more.slice(0, more.length >> 1));
      await add(more.slice(more.length >> 1));
    }
  }
  if (changes.length > 0 && isAsRead) await add(changes);
  return changed;
}
