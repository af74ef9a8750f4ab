/** The problems of a page that need no other file. */

import { createProblem, type Fix, type Problem } from "../config/problem.ts";
import { describe } from "../shape/wording.ts";
import type { PageFacts, WrongReference } from "../workspace/page_facts.ts";

/** Either the text or the URL may be the slip, so neither fix is safe. */
function fixesOf(
  { link, typedText, named, found, namedUrl }: WrongReference,
): Fix[] {
  const fixes: Fix[] = [];
  // A rule has made the URL, which may hold what Markdown reads otherwise.
  const url = namedUrl.replace(
    /[()'|]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  if (link.urlSpan) {
    fixes.push({
      title: `Link to ${named}`,
      edits: [{ ...link.urlSpan, text: url }],
      isSafe: false,
    });
  }
  const at = typedText?.text.toLowerCase().lastIndexOf(named.toLowerCase()) ??
    -1;
  if (typedText && at >= 0) {
    const { span, text: before } = typedText;
    const text = before.slice(0, at) + found + before.slice(at + named.length);
    fixes.push({
      title: `Name ${found} in the text`,
      edits: [{ ...span, text }],
      isSafe: false,
    });
  }
  return fixes;
}

function wrongReference(wrong: WrongReference): Problem {
  const { link: { span, text = "", url }, named, found } = wrong;
  const message = `${describe(text)} leads to ${found}, not ${named}: ${url}`;
  return createProblem("wrong-reference", span, text, message, fixesOf(wrong));
}

export function ownProblems(facts: PageFacts): Problem[] {
  // The text that another generator pulls in may hold the definitions.
  const undefinedReferences = facts.otherAnchors?.pullsInText
    ? []
    : facts.undefinedReferences;
  return [
    ...facts.unclosed.map(({ span, subject }) =>
      createProblem(
        "unclosed-block",
        span,
        subject,
        'this block is never closed; end it with a line of ":::"',
      )
    ),
    ...undefinedReferences.map(({ span, subject }) =>
      createProblem(
        "undefined-reference",
        span,
        subject,
        `no definition of ${
          describe(subject)
        }; add one, or write \\[ for a bracket`,
      )
    ),
    ...facts.wrongReferences.map(wrongReference),
    ...facts.invalidOrders.map(({ span, subject, value }) =>
      createProblem(
        "invalid-order",
        span,
        subject,
        `"${subject}" must be a number, not ${value}, so it is ignored`,
      )
    ),
  ];
}
