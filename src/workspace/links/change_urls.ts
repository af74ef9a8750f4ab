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

/** One URL that is changed. Several links may share it through a definition. */
export interface Mend {
  edit: Edit;
  /** The URL as it stood. */
  before: string;
  links: Set<Link>;
}

export interface ChangedPage {
  text: string;
  facts: PageFacts;
  /** Those that were made. */
  mends: Mend[];
}

/**
 * One mend for each place of a URL. It leaves out a link whose URL has no place,
 * and links that share one but want different URLs, as a link and a picture may.
 */
export function mendsFor(newUrls: Map<Link, string | undefined>): Mend[] {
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

export function mendsByLink(mends: Mend[]): Map<Link, Mend> {
  return new Map(
    mends.flatMap((mend) => [...mend.links].map((link) => [link, mend])),
  );
}

/** All that must stay as it is. Of a link that is mended, that is its kind and the new text of its URL. */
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

async function changeAll(
  workspace: Workspace,
  page: PageSource,
  before: PageFacts,
  mends: Mend[],
): Promise<ChangedPage | undefined> {
  const text = applyEdits(page.text, mends.map(({ edit }) => edit));
  const facts = await factsIn(workspace, { ...page, text });
  if (facts instanceof PageFailure) return undefined;
  const mendOf = mendsByLink(mends);
  const isSame = meaningOf(before, (link) => mendOf.get(link)?.edit.text) ===
    meaningOf(
      facts,
      (link, at) => mendOf.get(before.links[at]!) && link.typedUrl,
    );
  return isSame ? { text, facts, mends } : undefined;
}

/**
 * Makes those of the mends that change nothing but their URLs. `facts` are
 * those from which they were made. Nothing, if there are none, or the text is another by now.
 */
export async function changeUrls(
  workspace: Workspace,
  page: PageSource,
  facts: PageFacts,
  mends: Mend[],
): Promise<ChangedPage | undefined> {
  const starts = lineStarts(page.text);
  const isAsRead = mends.every(({ edit, before }) => {
    const { start, end } = rangeOf(starts, edit);
    return page.text.slice(start, end) === before;
  });
  let changed: ChangedPage | undefined;
  /** Adds what it can of these, by halves. */
  async function add(more: Mend[]): Promise<void> {
    const all = [...changed?.mends ?? [], ...more];
    const tried = await changeAll(workspace, page, facts, all);
    if (tried) changed = tried;
    else if (more.length > 1) {
      await add(more.slice(0, more.length >> 1));
      await add(more.slice(more.length >> 1));
    }
  }
  if (mends.length > 0 && isAsRead) await add(mends);
  return changed;
}
