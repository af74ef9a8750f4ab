/** What a page says of itself at its top, without rendering it. */

import { grantBudget } from "../../render/budget.ts";
import { splitFrontMatter } from "../../render/front_matter.ts";
import { fromFrontMatter, MAY_SAY_DRAFT, saysDraft } from "./draft.ts";
import { textOf } from "../files/text.ts";
import { libraries, loadForFrontMatter } from "../parsing/libraries.ts";
import { labelIn } from "./page_listing.ts";
import { perVersion, type Query } from "../workspace.ts";

export interface FrontMatter {
  data: Record<string, unknown>;
  /** Its name in the navigation, if that is not its title. */
  label?: string;
  /** The front matter says that it is a draft. A page under `_drafts/` is one too. */
  isDraft: boolean;
}

const NONE: FrontMatter = { data: Object.freeze({}), isDraft: false };

export async function frontMatterIn(text: string): Promise<FrontMatter> {
  // Blank lines or a comment above it hide front matter from the renderer, but must not publish a draft.
  const own = fromFrontMatter(text);
  if (own === undefined) return NONE;
  await loadForFrontMatter(own);
  const budget = grantBudget({}, text.length);
  const split = splitFrontMatter(own, libraries, budget);
  const { data, unparsed } = split;
  const isAtTop = own === text.replace(/^\ufeff/, "");
  const isWhole = unparsed === undefined && Object.keys(data).length > 0;
  return {
    // A copy, since a slice would keep the whole text in memory.
    data: isAtTop ? structuredClone(data) : NONE.data,
    label: isAtTop ? structuredClone(labelIn(split)) : undefined,
    isDraft: saysDraft(own, isWhole ? data : undefined),
  };
}

/** The front matter for showing it, with each number as it was typed. */
export async function typedFrontMatterIn(
  text: string,
): Promise<Record<string, unknown>> {
  await loadForFrontMatter(text);
  return splitFrontMatter(text, libraries, grantBudget({}, text.length))
    .asTyped();
}

export async function isDraftPage(
  { text }: { text: string },
): Promise<boolean> {
  const own = fromFrontMatter(text);
  return own !== undefined && MAY_SAY_DRAFT.test(own) &&
    (await frontMatterIn(text)).isDraft;
}

/** A page's front matter, cached until the page changes. Rejects with a `FileError`. */
export const frontMatterOf: Query<Promise<FrontMatter>> = perVersion(
  async (workspace, file) => await frontMatterIn(await textOf(workspace, file)),
);
