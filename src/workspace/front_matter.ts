/** What a page says of itself at its top, without rendering it. */

import { grantBudget } from "../render/budget.ts";
import {
  FRONT_MATTER_OPENER,
  splitFrontMatter,
} from "../render/front_matter.ts";
import { textOrNothing } from "./files/text.ts";
import { libraries, loadToParse } from "./libraries.ts";
import { type Answer, perVersion } from "./workspace.ts";

const NONE = Object.freeze({});

async function frontMatterIn(
  text: string,
): Promise<Record<string, unknown>> {
  if (!FRONT_MATTER_OPENER.test(text)) return NONE;
  await loadToParse("---\n");
  const { data, unparsed } = splitFrontMatter(
    text,
    libraries,
    grantBudget({}, text.length),
  );
  // A mistake in another key must not publish a draft.
  if (unparsed && /^draft:[ \t]*true\b/im.test(unparsed)) data.draft = true;
  // A copy, since a slice would keep the whole text in memory.
  return structuredClone(data);
}

/** Empty for a page that cannot be read. */
export const frontMatterOf: Answer<Promise<Record<string, unknown>>> =
  perVersion(
    async (workspace, file) =>
      await frontMatterIn(await textOrNothing(workspace, file)),
  );
