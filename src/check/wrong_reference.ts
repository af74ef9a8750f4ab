/** The problem of a link that names one thing and leads to another. */

import { createProblem, type Fix, type Problem } from "../config/problem.ts";
import { describe } from "../shape/wording.ts";
import type { WrongReference } from "../workspace/pages/page_facts.ts";

/** Either the text or the URL may be the slip, so neither fix is safe. */
function fixesOf(
  { link: { urlSpan, typedText }, named, found, namedUrl }: WrongReference,
): Fix[] {
  const fixes: Fix[] = [];
  if (urlSpan && namedUrl) {
    fixes.push({
      title: `Link to ${named}`,
      edits: [{ ...urlSpan, text: namedUrl }],
      isSafe: false,
    });
  }
  const at = typedText?.text.toLowerCase().indexOf(named.toLowerCase()) ?? -1;
  if (typedText && at >= 0) {
    const { span, text: before } = typedText;
    const isOnce = !before.toLowerCase().includes(named.toLowerCase(), at + 1);
    const text = before.slice(0, at) + found + before.slice(at + named.length);
    if (isOnce) {
      fixes.push({
        title: `Name ${found} in the text`,
        edits: [{ ...span, text }],
        isSafe: false,
      });
    }
  }
  return fixes;
}

/**
 * The warning for a link that names one thing and leads to another, with its fixes.
 * `wrong.namedUrl` is as it is to stand in the page, or `""` if there is none.
 */
export function wrongReference(wrong: WrongReference): Problem {
  const { link: { span, text = "", url }, named, found } = wrong;
  const message = `${describe(text)} leads to ${found}, not ${named}: ${url}`;
  return createProblem("wrong-reference", span, text, message, fixesOf(wrong));
}
