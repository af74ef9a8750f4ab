/** Whether a page has an anchor. */

import { budgetOf } from "../render/budget.ts";
import { anchorsIn } from "../render/html/urls.ts";
import { copyOf } from "../shape/places.ts";
import { FileError } from "../workspace/files/files.ts";
import { readText } from "../workspace/files/text.ts";
import { lettersOf } from "../shape/near_names.ts";
import {
  type Anchor,
  type PageFacts,
  PageFailure,
} from "../workspace/pages/page_facts.ts";
import { factsOf } from "../workspace/pages/read_facts.ts";
import { renderPage } from "../workspace/parsing/parse_page.ts";
import { withImportedPages } from "../workspace/pages/imported_pages.ts";
import { untilChange, type Workspace } from "../workspace/workspace.ts";

/** The anchors in a page's rendered HTML. Nothing, if it cannot be read or rendered. */
const renderedAnchorsOf = untilChange(async (workspace, file) => {
  const read = await readText(workspace, file);
  if (read instanceof FileError) return undefined;
  const { result } = await renderPage(
    workspace,
    { file, text: read.text },
    ({ env }) => {
      budgetOf(env).colours = 0;
    },
  );
  return result && anchorsIn(result.html).map(copyOf);
});

export interface Anchors {
  /** The ids that our renderer gives, by their lower case. */
  ids: Map<string, string>;
  /** The same ids, and those that other generators would give, by their `looseForm`. */
  loose: Map<string, string>;
  /**
   * Another generator adds text to the page that we cannot see, so it may have
   * any anchor.
   */
  pullsInText: boolean;
}

/** An anchor's letters and digits alone, without accents. */
export function looseForm(id: string): string {
  return lettersOf(id).normalize("NFD").replace(/\p{M}/gu, "");
}

/** Adds one page's anchors to `anchors`. False, if they cannot be known. */
async function addAnchors(
  workspace: Workspace,
  file: string,
  facts: PageFacts,
  anchors: Anchors,
): Promise<boolean> {
  const rendered = facts.mayHaveMoreIds
    ? await renderedAnchorsOf(workspace, file)
    : [];
  if (!rendered) return false;
  for (
    const id of [...[...facts.ids.values()].map(({ id }) => id), ...rendered]
  ) {
    anchors.ids.set(id.toLowerCase(), id);
    anchors.loose.set(looseForm(id), anchors.loose.get(looseForm(id)) ?? id);
  }
  const { names = [], pullsInText = false } = facts.otherAnchors ?? {};
  for (const name of names.map(looseForm)) {
    if (!anchors.loose.has(name)) anchors.loose.set(name, name);
  }
  anchors.pullsInText ||= pullsInText;
  return true;
}

/** The anchors of a page and of the pages that it imports. Nothing, if one of them cannot be read or rendered. */
export const anchorsOf = untilChange(async (workspace, page: string) => {
  const pages = await withImportedPages(workspace, page);
  if (!pages) return undefined;
  const anchors: Anchors = {
    ids: new Map(),
    loose: new Map(),
    pullsInText: false,
  };
  for (const [file, facts] of pages) {
    if (!await addAnchors(workspace, file, facts, anchors)) return undefined;
  }
  return anchors;
});

/** An anchor as it is looked up: in lower case, and without what GitHub and browsers add to it. */
export function keyOfAnchor(typed: string): string {
  return typed.toLowerCase().replace(/^user-content-/, "").replace(/:~:.*/, "");
}

/**
 * The id that a typed anchor leads to. `isExact` is false if only their letters
 * and digits are the same.
 */
export function matchAnchor(
  { ids, loose }: Anchors,
  typed: string,
): { id: string; isExact: boolean } | undefined {
  const key = keyOfAnchor(typed);
  const exact = ids.get(key) ?? ids.get(typed.toLowerCase());
  const id = exact ?? loose.get(looseForm(key));
  return id === undefined ? undefined : { id, isExact: exact !== undefined };
}

/** Gives a look-up of the anchor that a link's fragment leads to in a page. */
export async function anchorFinderFor(
  workspace: Workspace,
  page: string,
): Promise<(typed: string) => Anchor | undefined> {
  const [facts, all] = [
    await factsOf(workspace, page),
    await anchorsOf(workspace, page),
  ];
  if (facts instanceof PageFailure) return () => undefined;
  return (typed) => {
    const id = typed && (all ? matchAnchor(all, typed)?.id : typed);
    return id ? facts.ids.get(id.toLowerCase()) : undefined;
  };
}
