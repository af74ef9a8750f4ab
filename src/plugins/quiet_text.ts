/**
 * The stretches of a page in which rules keep quiet: after a comment that turns
 * them off, in a comment of MDX, and in a tag that is no HTML, as JSX's and
 * Vue's may be. To a parser of plain Markdown, those are text like any other.
 */

import type { RuleMatch } from "../rules/matcher.ts";

/** A quick test. A text without one of these starts or ends no such stretch. */
export const MAY_BE_QUIET: RegExp =
  /\{\/\*|\*\/\}|linkify-rules-o|=["'{]|\{\.{3}/;

const SWITCH = /(?:<!--|\{\/\*)\s*linkify-rules-(off|on)\s*(?:-->|\*\/\})/;
/** A name, and its first attribute that has a value. */
const TAG_START =
  /<[A-Za-z][\w.:-]*(?:\s+[\w:@.#-]+){0,20}?\s+(?=[\w:@.#-]+=["'{]|\{\.{3})/;
const START = new RegExp(`${SWITCH.source}|\\{/\\*|${TAG_START.source}`, "g");
const IN_TAG = /"[^"]*"|=\s*'[^']*'|[{}>]/g;

export interface QuietText {
  /** Whether the next text lies in a stretch that has begun before it. */
  isOpen(): boolean;
  /** Takes each paragraph in order, as its parts, without their code. Gives the test for a match at an index of a part. */
  read(
    parts: string[],
  ): (part: number, index: number, match: RuleMatch) => boolean;
  /** Takes a block of HTML. */
  readHtml(html: string): void;
}

/**
 * Starts to track the quiet stretches of one page. Outside MDX, a comment or a
 * tag may be plain text, so there it silences only the presets.
 */
export function createQuietText(isMdx: boolean): QuietText {
  let isOff = false;
  let inside: "comment" | "tag" | undefined;
  let braces = 0;

  /** Reads on to the end of the comment or tag, or else of the text. */
  function endOf(text: string, from: number): number {
    if (inside === "comment") {
      const end = text.indexOf("*/}", from);
      if (end >= 0) inside = undefined;
      return end >= 0 ? end : text.length;
    }
    IN_TAG.lastIndex = from;
    for (let found; (found = IN_TAG.exec(text));) {
      if (found[0] === "{") braces++;
      else if (found[0] === "}" && braces > 0) braces--;
      else if (found[0] === ">" && braces === 0) break;
    }
    // Only an expression goes on after a blank line.
    if (braces === 0) inside = undefined;
    return IN_TAG.lastIndex || text.length;
  }

  function read(parts: string[]): ReturnType<QuietText["read"]> {
    let text = "";
    const starts = parts.map((part) => (text += part).length - part.length);
    /** Where each stretch starts, and how it is. */
    const stretches: { start: number; isOff: boolean; isCode: boolean }[] = [];
    for (let start = 0; start < text.length;) {
      stretches.push({ start, isOff, isCode: inside !== undefined });
      if (inside) {
        start = endOf(text, start);
        continue;
      }
      START.lastIndex = start;
      const [found, state] = START.exec(text) ?? [];
      if (!found) break;
      start = START.lastIndex;
      if (state) isOff = state === "off";
      else inside = found[0] === "<" ? "tag" : "comment";
    }
    // The indexes come in order.
    let at = 0;
    return (part, index, { rule }) => {
      while ((stretches[at + 1]?.start ?? Infinity) <= starts[part]! + index) {
        at++;
      }
      const { isOff, isCode } = stretches[at]!;
      return isOff || (isCode && (isMdx || rule.preset !== undefined));
    };
  }

  return {
    isOpen: () => isOff || inside !== undefined,
    read,
    readHtml(html): void {
      read([html]);
      // A script in it may have braces of any kind.
      if (inside === "tag") [inside, braces] = [undefined, 0];
    },
  };
}
