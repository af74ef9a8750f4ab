/** What a page says of itself at its top, without rendering it. */

import { grantBudget } from "../render/budget.ts";
import { splitFrontMatter } from "../render/front_matter.ts";
import { isDraftText } from "./draft.ts";
import { textOf } from "./files/text.ts";
import { libraries, loadForFrontMatter } from "./libraries.ts";
import { perVersion, type Query } from "./workspace.ts";

export interface FrontMatter {
  data: Record<string, unknown>;
  isDraft: boolean;
}

const NONE: FrontMatter = { data: Object.freeze({}), isDraft: false };

export async function frontMatterIn(text: string): Promise<FrontMatter> {
  // Blank lines above it hide front matter from the renderer, but must not publish a draft.
  const trimmed = text.trimStart();
  if (!/^(?:---|\+\+\+)/.test(trimmed)) return NONE;
  await loadForFrontMatter(trimmed);
  const budget = grantBudget({}, text.length);
  const { data } = splitFrontMatter(trimmed, libraries, budget);
  return {
    // A copy, since a slice would keep the whole text in memory.
    data: /^\ufeff?\S/.test(text) ? structuredClone(data) : NONE.data,
    isDraft: isDraftText(trimmed, data),
  };
}

/** Rejects with a `FileError`. */
export const frontMatterOf: Query<Promise<FrontMatter>> = perVersion(
  async (workspace, file) => await frontMatterIn(await textOf(workspace, file)),
);
