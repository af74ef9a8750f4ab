/** A cache for links that share a path, and differ only in their anchors. */

import { splitUrl } from "../workspace/addresses/urls.ts";
import { parentOf } from "../workspace/files/paths.ts";
import type { Scope } from "../workspace/scope.ts";
import { untilChange } from "../workspace/workspace.ts";
import type { LinkInPage } from "./link_in_page.ts";

/** The answers, by the scope in which they were worked out. */
const answersIn = untilChange(() => new WeakMap<Scope, Map<string, unknown>>());

/**
 * Works an answer out once for all links with this path in a page, or in a
 * folder if they start with `/`. `question` names all else that it depends on.
 */
export function onceForPath<Answer>(
  { workspace, scope, page, link }: LinkInPage,
  question: string,
  work: () => Promise<Answer>,
): Promise<Answer> {
  const [path] = splitUrl(link.url);
  const byScope = answersIn(workspace, "");
  if (!byScope.has(scope)) byScope.set(scope, new Map());
  const answers = byScope.get(scope)!;
  const start = path[0] === "/" ? parentOf(page) : page;
  const key = `${start}\0${path}\0${link.missingName}\0${question}`;
  if (!answers.has(key)) answers.set(key, work());
  return answers.get(key) as Promise<Answer>;
}
