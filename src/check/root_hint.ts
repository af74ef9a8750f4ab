/** Adds a hint to the warning for a link that would work with another root. */

import { foundBy } from "../workspace/addresses/resolve.ts";
import { configAt } from "../workspace/config/config.ts";
import { indexOf } from "../workspace/files/page_index.ts";
import {
  childOf,
  joinPath,
  parentOf,
  pathWithin,
  upward,
} from "../workspace/files/paths.ts";
import { finderFor } from "../workspace/links/wiki_names.ts";
import { type PageFacts, PageFailure } from "../workspace/pages/page_facts.ts";
import { factsOf } from "../workspace/pages/read_facts.ts";
import { baseOf, type Scope, scopeWith } from "../workspace/scope.ts";
import { untilChange } from "../workspace/workspace.ts";
import { placementsFor, votersIn } from "./layout/address_votes.ts";
import { chooseLayout } from "./layout/choose_layout.ts";
import type { LinkInPage } from "./link_in_page.ts";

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

/** The layout that `init` would choose, judging by a sample of the pages under `within`. */
const likelyLayout = untilChange(
  async (
    workspace,
    { top, within, base }: { top: string; within: string; base: string },
  ) => {
    const paths = (await indexOf(workspace, within)).pages();
    const step = Math.ceil(paths.length / SAMPLED_PAGES);
    const pages = new Map<string, PageFacts>();
    for (const path of paths.filter((_, at) => at % step === 0)) {
      const page = childOf(within, path);
      const facts = await factsOf(workspace, page);
      if (!(facts instanceof PageFailure) && pathWithin(top, page)) {
        pages.set(page, facts);
      }
    }
    const voters = votersIn(top, pages);
    const files = (await indexOf(workspace, top)).files();
    // The base is given, so only the folder is sought.
    const placements =
      (await placementsFor(workspace, top, files, voters, false))
        .filter(({ address }) => address === base)
        .map((placement) => ({ ...placement, address: "/" }));
    return chooseLayout(placements, voters, undefined, false);
  },
);

/** The root with which the link is found, if that suits the other pages too. */
async function rootThatFindsLink(
  { workspace, scope, page, link: { url, missingName } }: LinkInPage,
  top: string,
): Promise<string | undefined> {
  const folder = parentOf(page);
  if (pathWithin(top, folder) === undefined) return undefined;
  if (missingName === undefined) {
    const base = baseOf(scope.config.settings.site.base);
    const layout = await likelyLayout(workspace, {
      top,
      within: scope.root,
      base,
    });
    // If only pictures start at "/", the root is a folder above both them and the page.
    const abovePictures = upward(joinPath(top, layout.static ?? "."))
      .find((above) => pathWithin(above, page))!;
    for (const root of [joinPath(top, layout.root ?? "."), abovePictures]) {
      const other = await scopeUnder(workspace, { root, folder });
      if (await foundBy({ workspace, scope: other, page }, url)) return root;
    }
    return undefined;
  }
  for (const root of upward(folder)) {
    if (pathWithin(top, root) === undefined) break;
    if (pathWithin(scope.root, root) !== undefined) continue;
    const findPage = await finderFor(workspace, root);
    if (findPage(missingName, pathWithin(root, page)!).length > 0) return root;
  }
}

/**
 * The text to add to a dead link's warning, or `""`. With `isSure`, the warning
 * needs no "did you mean".
 */
export async function rootHint(
  linkInPage: LinkInPage,
): Promise<{ text: string; isSure: boolean }> {
  const { scope, link } = linkInPage;
  const { top, config: { root: siteRoot, settings: { site } } } = scope;
  const startsAtRoot = link.url[0] === "/";
  // Where no root is set, the host's own may be the cause.
  const mayBeRoot = !scope.isRootSet &&
    (startsAtRoot ? !siteRoot : link.missingName !== undefined);
  const root = mayBeRoot && await rootThatFindsLink(linkInPage, top);
  if (root) {
    const path = JSON.stringify(pathWithin(top, root) || ".");
    return { text: `; it is found with "site.root": ${path}`, isSure: true };
  }
  const text = mayBeRoot && startsAtRoot && site.base
    ? '; set "site.root" to the folder whose address is "site.base"'
    : "";
  return { text, isSure: false };
}
