/** What to say after a dead link, if another root would mend it. */

import { foundBy } from "../workspace/addresses/resolve.ts";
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
import {
  type Query,
  untilChange,
  type Workspace,
} from "../workspace/workspace.ts";
import type { LinkInPage } from "./subject.ts";

/** To compare roots. */
const SAMPLED_PAGES = 300;
const SAMPLED_LINKS = 50;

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

/** At most `size` of the items, evenly spread. */
function sampleOf<Item>(items: Item[], size: number): Item[] {
  const step = Math.ceil(items.length / size);
  return items.filter((_, at) => at % step === 0);
}

/** A sample of the links that start with `/`, in the pages under `top`. */
const sampledLinks = untilChange(async (workspace, top: string) => {
  const pages = (await indexOf(workspace, top)).pages();
  const links: { page: string; url: string }[] = [];
  for (const path of sampleOf(pages, SAMPLED_PAGES)) {
    const page = childOf(top, path);
    const facts = await factsOf(workspace, page);
    for (const { url, rule } of typeof facts === "string" ? [] : facts.links) {
      if (!rule && url[0] === "/") links.push({ page, url });
    }
  }
  return sampleOf(links, SAMPLED_LINKS);
});

async function isFoundUnder(
  workspace: Workspace,
  root: string,
  { page, url }: { page: string; url: string },
): Promise<boolean> {
  const scope = await scopeUnder(workspace, { root, folder: parentOf(page) });
  return await foundBy({ workspace, scope, page }, url) !== undefined;
}

/**
 * Of `folder` and those above it up to `top`, the root that misses the fewest
 * links in the pages under `within`. On a tie the outer one wins, since it holds more of the pages.
 */
const bestRoot: Query<
  Promise<{ root: string; misses: number }>,
  { top: string; within: string; folder: string }
> = untilChange(async (workspace, { top, within, folder }) => {
  const outer = folder === top
    ? { root: top, misses: Infinity }
    : await bestRoot(workspace, { top, within, folder: parentOf(folder) });
  let misses = 0;
  for (const link of await sampledLinks(workspace, within)) {
    if (misses >= outer.misses) break;
    if (!await isFoundUnder(workspace, folder, link)) misses++;
  }
  return misses < outer.misses ? { root: folder, misses } : outer;
});

/** The root with which the link is found, if that suits the other pages too. */
async function mendingRoot(
  { workspace, scope, page, link: { url, missingName } }: LinkInPage,
  top: string,
): Promise<string | undefined> {
  const folder = parentOf(page);
  if (pathWithin(top, folder) === undefined) return undefined;
  if (missingName === undefined) {
    const { root } = await bestRoot(workspace, {
      top,
      within: scope.root,
      folder,
    });
    return await isFoundUnder(workspace, root, { page, url })
      ? root
      : undefined;
  }
  for (const root of upward(folder)) {
    if (pathWithin(top, root) === undefined) break;
    if (pathWithin(scope.root, root) !== undefined) continue;
    const findPage = await finderFor(workspace, root);
    if (findPage(missingName, pathWithin(root, page)!).length > 0) return root;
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
