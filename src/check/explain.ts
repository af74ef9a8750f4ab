/** Puts the verdict on a link into words, with the fixes that would mend it. */

import { createProblem, type Fix, type Problem } from "../config/problem.ts";
import { decodeName } from "../workspace/files/paths.ts";
import type { Link } from "../workspace/pages/page_facts.ts";
import { codeOf, type Verdict } from "./judge.ts";
import { type Suggestion, suggestionsFor } from "./mend/suggestions.ts";
import { onceForPath } from "./once_for_path.ts";
import { rootHint } from "./root_hint.ts";
import { type LinkInPage, placeOfFault } from "./subject.ts";
import { wrongReference } from "./wrong_reference.ts";

const LONGEST_QUOTE = 200;

function quoted(url: string): string {
  return JSON.stringify(decodeName(url).slice(0, LONGEST_QUOTE));
}

function headline(link: Link, verdict: Verdict): string {
  const url = quoted(link.url);
  switch (verdict.fault) {
    case "draft":
      return `${url} is a draft, which the site does not show`;
    case "anchor":
      return `dead anchor ${url}${
        verdict.page ? "" : "; that folder has no page"
      }`;
    default:
      return `${
        link.kind === "picture" ? "missing picture" : "dead link"
      } ${url}`;
  }
}

function fixesOf({ urlSpan }: Link, suggestions: Suggestion[]): Fix[] {
  if (!urlSpan) return [];
  return suggestions.map(({ typed, isSafe }) => ({
    title: `Link to ${JSON.stringify(typed)}`,
    edits: [{ ...urlSpan, text: typed }],
    isSafe,
  }));
}

export async function explain(
  subject: LinkInPage,
  verdict: Verdict,
): Promise<Problem> {
  const { link } = subject;
  const suggestions = await suggestionsFor(subject, verdict);
  if (verdict.fault === "other file") {
    return wrongReference({
      ...verdict,
      link,
      namedUrl: suggestions[0]?.typed ?? "",
    });
  }
  const hint = verdict.fault === "missing"
    ? await onceForPath(subject, "root", () => rootHint(subject))
    : undefined;
  const named = suggestions.map(({ typed }) => JSON.stringify(typed));
  const question = named.length > 0 && !hint?.isSure
    ? `; did you mean ${named.join(" or ")}?`
    : "";
  return createProblem(
    codeOf(link, verdict),
    placeOfFault(link),
    decodeName(link.url),
    headline(link, verdict) + (hint?.text ?? "") + question,
    fixesOf(link, suggestions),
  );
}
