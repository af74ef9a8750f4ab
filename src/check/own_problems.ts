/** The problems that a page has whatever other files hold. */

import { createProblem, type Problem } from "../config/problem.ts";
import { describe } from "../shape/wording.ts";
import { encodeBrackets } from "../workspace/links/retype.ts";
import type { PageFacts } from "../workspace/pages/page_facts.ts";
import { wrongReference } from "./wrong_reference.ts";

function unfound(
  { subject, span, paths }: PageFacts["unfound"][number],
): Problem {
  const cause = paths.length === 0
    ? "no file fits"
    : `several files fit: ${
      paths.map((path) => JSON.stringify(path)).join(", ")
    }`;
  return createProblem(
    "dead-link",
    span,
    subject,
    `dead link ${describe(subject)}; ${cause}`,
  );
}

export function ownProblems(facts: PageFacts): Problem[] {
  // The text that another generator pulls in may hold the definitions.
  const undefinedLabels = facts.otherAnchors?.pullsInText
    ? []
    : facts.undefinedLabels;
  return [
    ...facts.unclosed.map(({ span, subject }) =>
      createProblem(
        "unclosed-block",
        span,
        subject,
        'this block is never closed; end it with a line of ":::"',
      )
    ),
    ...undefinedLabels.map(({ span, subject }) =>
      createProblem(
        "undefined-reference",
        span,
        subject,
        `no definition of ${
          describe(subject)
        }; add one, or write \\[ for a bracket`,
      )
    ),
    ...facts.unfound.map(unfound),
    ...facts.wrongReferences.map((wrong) =>
      wrongReference({ ...wrong, namedUrl: encodeBrackets(wrong.namedUrl) })
    ),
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
