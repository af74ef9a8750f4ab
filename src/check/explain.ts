/** Puts the verdict on a link into words, and adds its fixes. */

import { createProblem, type Fix, type Problem } from "../config/problem.ts";
import { decodeName } from "../workspace/files/paths.ts";
import type { Link } from "../workspace/pages/page_facts.ts";
import { codeOf, type Verdict } from "./judge.ts";
import { type UrlFix, urlFixesFor } from "./fixes/url_fixes.ts";
import { onceForPath } from "./once_for_path.ts";
import { rootHint } from "./root_hint.ts";
import { type LinkInPage, spanOfFault } from "./link_in_page.ts";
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

function fixesOf({ urlSpan }: Link, urlFixes: UrlFix[]): Fix[] {
  if (!urlSpan) return [];
  return urlFixes.map(({ typed, isSafe }) => ({
    title: `Link to ${JSON.stringify(typed)}`,
    edits: [{ ...urlSpan, text: typed }],
    isSafe,
  }));
}

export async function explain(
  linkInPage: LinkInPage,
  verdict: Verdict,
): Promise<Problem> {
  const { link } = linkInPage;
  const urlFixes = await urlFixesFor(linkInPage, verdict);
  if (verdict.fault === "other file") {
    return wrongReference({
      ...verdict,
      link,
      namedUrl: urlFixes[0]?.typed ?? "",
    });
  }
  const hint = verdict.fault === "missing"
    ? await onceForPath(linkInPage, "root", () => rootHint(linkInPage))
    : undefined;
  const named = urlFixes.map(({ typed }) => JSON.stringify(typed));
  const question = named.length > 0 && !hint?.isSure
    ? `; did you mean ${named.join(" or ")}?`
    : "";
  return createProblem(
    codeOf(link, verdict),
    spanOfFault(link),
    decodeName(link.url),
    headline(link, verdict) + (hint?.text ?? "") + question,
    fixesOf(link, urlFixes),
  );
}
