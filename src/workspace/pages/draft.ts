/**
 * Whether a page is a draft. Its author meant to hide it, so a typing mistake
 * in the front matter must not publish it.
 */

import { frontMatterFormat } from "../../render/front_matter.ts";

const YES = /true|yes|on|y|1/.source;
const NO = /false|no|off|n|0/.source;
/**
 * The keys and values that make a draft. `draft` is ours and Hugo's, and
 * `published` is Jekyll's.
 */
const DRAFT_VALUES: Record<string, string> = { draft: YES, published: NO };
const DRAFT_PAIR = Object.entries(DRAFT_VALUES)
  .map(([key, values]) =>
    `["']?${key}["']?\\s*[:=]\\s*["']?(?:${values})(?![\\w.-])`
  )
  .join("|");
/** Such a key and value, at the start of a line or in a `{ … }`. */
const SAYS_DRAFT = new RegExp(`(?:^|[{,])[^\\S\\n]*(?:${DRAFT_PAIR})`, "im");

/** White space and comments, which hide front matter from the renderer. */
const LEAD = /^(?:\s|<!--[^]*?-->|\{\/\*[^]*?\*\/\})/;
const OPENER = /^(?:---|\+\+\+).*/;
const CLOSER = /^(?:-{3,}|\+{3,}|\.{3})[^\S\n]*$/m;
/** A line that can be no part of front matter, after a blank one. */
const START_OF_PROSE =
  /\n[^\S\n]*\n(?![^\S\n]*(?:\n|["']?[\w.-]+["']?[^\S\n]*[:=]))/;

/** A quick test. A text without one of these words is no draft. */
export const MAY_SAY_DRAFT: RegExp = /draft|published/i;

/** The text from the line that opens its front matter, if it has one. */
export function fromFrontMatter(text: string): string | undefined {
  let rest = text.trimStart();
  for (let lead; (lead = LEAD.exec(rest));) {
    rest = rest.slice(lead[0].length).trimStart();
  }
  return OPENER.test(rest) ? rest : undefined;
}

/**
 * The lines of front matter, up to the closing line. If nothing closes it, they
 * end at the first paragraph of prose.
 */
function frontMatterLines(text: string): string {
  const rest = text.replace(OPENER, "");
  const ends = [rest.search(CLOSER), rest.search(START_OF_PROSE), rest.length];
  return rest.slice(0, ends.find((end) => end >= 0));
}

/**
 * Whether front matter marks its page as a draft. `text` starts with the line
 * that opens the front matter. `data` is all that it holds, if it parses.
 */
export function saysDraft(
  text: string,
  data: Record<string, unknown> | undefined,
): boolean {
  if (!data || !frontMatterFormat(text)) {
    return SAYS_DRAFT.test(frontMatterLines(text));
  }
  // YAML reads "draft:true" as a key, and a no-break space as a part of one.
  return Object.entries(data).some(([key, value]) =>
    SAYS_DRAFT.test(
      `${key}: ${
        typeof value === "object" ? "" : String(value).split(/[,{\n]/)[0]
      }`,
    )
  );
}

/** Whether a page lies under `_drafts/`, where Jekyll keeps drafts. `path` is the page's from the root. */
export function isUnderDrafts(path: string): boolean {
  return /(?:^|\/)_drafts\//i.test(path);
}
