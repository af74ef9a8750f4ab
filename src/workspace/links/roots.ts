/** Compares roots by the dead links that they leave. */

import { parentOf, pathWithin } from "../files/paths.ts";
import type { PageFacts } from "../page_facts.ts";
import { baseOf, type Scope, scopeAt } from "../scope.ts";
import type { Workspace } from "../workspace.ts";
import { followLink } from "./follow.ts";

/** What `site.root` and `site.static` might name. */
export interface RootChoice {
  root: string;
  staticRoot?: string;
}

/** The scope that a page would have. Outside the root, it keeps its own. */
export function scopeWith(
  scope: Scope,
  page: string,
  choice: RootChoice,
): Scope {
  const { root, staticRoot = scope.staticRoot } = choice;
  if (pathWithin(root, page) === undefined) return { ...scope, staticRoot };
  return {
    ...scope,
    root,
    staticRoot,
    base: baseOf(scope.config.settings.site.base),
  };
}

/** The first of the choices that leave the fewest dead links in these pages. */
export async function bestRoot<Choice extends RootChoice>(
  workspace: Workspace,
  pages: Map<string, PageFacts | string>,
  choices: Choice[],
): Promise<Choice> {
  const counts = choices.map(() => 0);
  for (const [page, facts] of choices.length > 1 ? pages : []) {
    if (typeof facts === "string") continue;
    const own = await scopeAt(workspace, parentOf(page));
    const scopes = choices.map((choice) => scopeWith(own, page, choice));
    for (const { url, rule } of facts.links) {
      if (rule) continue;
      for (const [at, scope] of scopes.entries()) {
        const { kind } = await followLink(workspace, scope, page, url);
        if (kind === "dead") counts[at]!++;
        // A relative link that is found is found from any root.
        else if (at === 0 && url[0] !== "/") break;
      }
    }
  }
  return choices[counts.indexOf(Math.min(...counts))]!;
}
