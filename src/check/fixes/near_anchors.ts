/** The anchors that a dead one may have meant. */

import {
  indexNames,
  lettersOf,
  type NearNames,
} from "../../shape/near_names.ts";
import { anchorIn } from "../../workspace/addresses/urls.ts";
import { unlessUnreadable } from "../../workspace/files/files.ts";
import { headingsOf } from "../../workspace/pages/page_headings.ts";
import { type Anchors, anchorsOf } from "../anchors.ts";
import type { LinkInPage } from "../link_in_page.ts";
import { hasUnconfiguredGenerator } from "./may_be_right.ts";

export interface NearAnchors {
  ids: string[];
  /** There is just one id, and it is the link's own anchor, only spelt otherwise. */
  isRespelled: boolean;
}

const searches = new WeakMap<
  Anchors,
  { byLetters: Map<string, string[]>; near?: NearNames }
>();

function digitRunsOf(text: string): string {
  return String(text.normalize("NFKC").match(/\p{N}+/gu));
}

/** Whether the typed anchor has the same numbers as `id`, which has its letters. An id drops the dots of "1.1.10", so its heading counts too. */
async function hasSameNumbers(
  { workspace, link }: LinkInPage,
  page: string,
  { ids }: Anchors,
  id: string,
): Promise<boolean> {
  const typed = anchorIn(link.url);
  if (digitRunsOf(typed) === digitRunsOf(id)) return true;
  // "#step-1-1" may be the second "Step 1", and not "Step 1.1".
  if (/-\d+$/.test(typed) && ids.has(typed.replace(/-\d+$/, ""))) return false;
  const headings = await unlessUnreadable(headingsOf(workspace, page));
  const heading = headings?.find((one) => one.id === id);
  return digitRunsOf(typed) === digitRunsOf(heading?.text ?? id);
}

export async function nearAnchorsIn(
  linkInPage: LinkInPage,
  page: string,
): Promise<NearAnchors> {
  const { workspace, link } = linkInPage;
  const anchors = await anchorsOf(workspace, page);
  const typed = anchorIn(link.url);
  if (!anchors || lettersOf(typed) === "") {
    return { ids: [], isRespelled: false };
  }
  if (!searches.has(anchors)) {
    searches.set(anchors, {
      byLetters: Map.groupBy(anchors.ids.values(), lettersOf),
    });
  }
  const search = searches.get(anchors)!;
  const same = search.byLetters.get(lettersOf(typed));
  return {
    ids: same ?? (search.near ??= indexNames(anchors.ids.values()))(typed),
    isRespelled: same?.length === 1 && !link.rule &&
      !await hasUnconfiguredGenerator(linkInPage) &&
      await hasSameNumbers(linkInPage, page, anchors, same[0]!),
  };
}
