/** Whether a page is a draft. Its author meant to hide it, so a slip in the front matter must not publish it. */

const YES = /true|yes|on|y|1/.source;
const IS_YES = new RegExp(`^(?:${YES})$`, "i");
const DRAFT_PAIR =
  `["']?draft["']?[ \\t]*[:=][ \\t]*["']?(?:${YES})(?![\\w.-])`;
const AT_THE_MARGIN = new RegExp(`^${DRAFT_PAIR}`, "im");
const AFTER_ANY_INDENT = new RegExp(`^[ \\t]*${DRAFT_PAIR}`, "im");

const CLOSER = /^(?:-{3,}|\+{3,}|\.{3})[ \t]*$/m;
const BLANK_LINE = /\n[ \t\r]*\n/;

/** Up to the closing line, or to the first blank one if nothing closes it. */
function frontMatterLines(text: string): string {
  const rest = text.replace(/^.*/, "");
  const ends = [rest.search(CLOSER), rest.search(BLANK_LINE), rest.length];
  return rest.slice(0, ends.find((end) => end >= 0));
}

/** `text` starts with the line that opens the front matter, and `data` is what could be parsed of that. */
export function isDraftText(
  text: string,
  data: Record<string, unknown>,
): boolean {
  const entries = Object.entries(data);
  const saysSo = entries.some(([key, value]) =>
    key.toLowerCase() === "draft" && IS_YES.test(String(value).trim())
  );
  // In front matter that parses, an indented key belongs to another.
  const line = entries.length > 0 ? AT_THE_MARGIN : AFTER_ANY_INDENT;
  return saysSo || line.test(frontMatterLines(text));
}
