/** What to say after a dead link, if another root would mend it. */

import { foundBy, resolve } from "../workspace/addresses/resolve.ts";
import { configAt } from "../workspace/config.ts";
import { indexOf } from "../workspace/files/page_index.ts";
import {
  childOf,
  parentOf,
  pathWithin,
  upward,
} from "../workspace/files/paths.ts";
import { finderFor } from "../workspace/links/wiki_names.ts";
import { factsOf } from "../workspace/read_facts.ts";
import { type Scope, scopeWith } from "../workspace/scope.ts";
import { untilChange } from "../workspace/workspace.ts";
import type { LinkInPage } from "./subject.ts";

/** To compare roots. */
const SAMPLED_PAGES = 300;

/** A folder's scope, as it would be with another root. */
const scopeUnder = untilChange(
  async (
    workspace,
    { root, folder }: { root: string; folder: string },
  ): Promise<Scope> =>
    await scopeWith(
      workspace,
      { ...await configAt(workspace, folder), root },
      folder,
    ),
);

/** How many links that start with `/` are dead with `root`, in a sample of the pages under `top`. */
const countDead = untilChange(
  async (workspace, { top, root }: { top: string; root: string }) => {
    const pages = (await indexOf(workspace, top)).pages();
    const step = Math.ceil(pages.length / SAMPLED_PAGES);
    let count = 0;
    for (const path of pages.filter((_, at) => at % step === 0)) {
      const page = childOf(top, path);
      const facts = await factsOf(workspace, page);
      const scope = await scopeUnder(workspace, {
        root,
        folder: parentOf(page),
      });
      for (
        const { url, rule } of typeof facts === "string" ? [] : facts.links
      ) {
        if (rule || url[0] !== "/") continue;
        if (
          (await resolve({ workspace, scope, page }, url)).kind === "dead"
        ) count++;
      }
    }
    return count;
  },
);

/** `roots` has the innermost first. On a tie the outer one wins, since it holds more of the pages. */
async function bestOf(
  { workspace, scope }: LinkInPage,
  roots: string[],
): Promise<string> {
  const counts: number[] = [];
  for (const root of roots) {
    counts.push(await countDead(workspace, { top: scope.root, root }));
  }
  return roots[counts.lastIndexOf(Math.min(...counts))]!;
}

/** The root with which the link is found, if that suits the other pages too. */
async function mendingRoot(
  subject: LinkInPage,
  top: string,
): Promise<string | undefined> {
  const { workspace, scope, page, link: { url, missingName } } = subject;
  const roots = upward(parentOf(page)).filter((root) =>
    pathWithin(top, root) !== undefined
  );
  for (const root of roots) {
    if (missingName === undefined) {
      const under = await scopeUnder(workspace, {
        root,
        folder: parentOf(page),
      });
      const found = await foundBy({ workspace, scope: under, page }, url);
      if (found && root === await bestOf(subject, roots)) return root;
    } else if (pathWithin(scope.root, root) === undefined) {
      const findPage = await finderFor(workspace, root);
      if (findPage(missingName, pathWithin(root, page)!).length > 0) {
        return root;
      }
    }
  }
}

/** The end of a message. With `isSure`, no other suggestion is needed. */
export async function rootHint(
  subject: LinkInPage,
): Promise<{ text: string; isSure: boolean }> {
  const { workspace, scope, link } = subject;
  const { folder: top = workspace.cwd, root: siteRoot, settings: { site } } =
    scope.config;
  const startsAtRoot = link.url[0] === "/";
  // Where no root is set, the host's own may be the cause.
  const mayBeRoot = top !== undefined && !scope.isRootSet &&
    (startsAtRoot ? !siteRoot : link.missingName !== undefined);
  const root = mayBeRoot && await mendingRoot(subject, top);
  if (root) {
    const path = JSON.stringify(pathWithin(top, root) || ".");
    return { text: `; it is found with "site.root": ${path}`, isSure: true };
  }
  const text = mayBeRoot && startsAtRoot && site.base
    ? '; set "site.root" to the folder whose address is "site.base"'
    : "";
  return { text, isSure: false };
}
