/** Finds the whole URLs under which the repository's own files are shown: on its forge, and on its site. */

import type { Layout } from "../../check/layout/choose_layout.ts";
import { foundBy } from "../../workspace/addresses/resolve.ts";
import { isTooLong, splitUrl } from "../../workspace/addresses/urls.ts";
import { textOrNothing } from "../../workspace/files/text.ts";
import { checkoutOf } from "../../workspace/git/checkout.ts";
import type { Remote } from "../../workspace/git/config.ts";
import { GENERATORS, HOST_FILES } from "../../workspace/generators/table.ts";
import { childOf, nameOf } from "../../workspace/files/paths.ts";
import { scopeWith } from "../../workspace/scope.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { pathOf, presetFor } from "../rules/remote_preset.ts";
import type { SiteSurvey } from "./survey_site.ts";
import { configWith, type SurveyedPages } from "./surveyed_pages.ts";
import { addTo } from "../../shape/lists.ts";

const LEAST_LINKS = 5;
/**
 * The links must lead to so many different pages. With fewer, another site may
 * fit by chance.
 */
const LEAST_PAGES = 3;
/**
 * The branches that count. A link to a tag, a commit or another branch may well
 * name a file that is not here.
 */
const MAIN_BRANCHES = ["main", "master", "trunk", "develop"];
const OF_A_VERSION = /[/.]v?\d[\dx.]*[/.-]/;
const FORGE = /^https?:\/\/[^/]*(?:github(?:usercontent)?\.com|gitlab\.com)\//;

function forgeAddresses(remotes: Remote[]): string[] {
  return remotes.flatMap(({ url }) => {
    const preset = presetFor(url);
    if (!preset) return [];
    const host = preset.host ?? `${preset.preset}.com`;
    const origin = host.includes("://") ? host : `https://${host}`;
    const view = preset.preset === "gitlab" ? "-/blob" : "blob";
    return MAIN_BRANCHES.map((branch) =>
      `${origin}/${pathOf(preset)}/${view}/${branch}/`
    );
  });
}

/**
 * The addresses that a URL's site may have: its origin, with none, one and two
 * of its folders.
 */
function siteAddresses(url: string): string[] {
  const names = url.split("/");
  return FORGE.test(url) ? [] : [3, 4, 5].filter((end) => end < names.length)
    .map((end) => `${names.slice(0, end).join("/")}/`)
    .filter((address) => !OF_A_VERSION.test(address) && URL.canParse(address));
}

function isSettingsFile(path: string): boolean {
  return HOST_FILES.test(path) ||
    GENERATORS.some(({ file }) => file.test(nameOf(path)));
}

/**
 * Whether the site's settings mention redirects. It may then answer for an
 * address that the folder lacks.
 */
async function hasRedirects(
  workspace: Workspace,
  top: string,
  paths: readonly string[],
): Promise<boolean> {
  for (const path of paths.filter(isSettingsFile)) {
    const text = await textOrNothing(workspace, childOf(top, path));
    if (/redirect/i.test(path + text)) return true;
  }
  return false;
}

/**
 * The whole URLs, such as the forge's `blob/main/`, under which links lead to
 * the repository's own files. `paths` are the files under `top`.
 */
export async function urlMountsFor(
  workspace: Workspace,
  top: string,
  paths: readonly string[],
  { layout, versions }: SiteSurvey,
  pages: SurveyedPages,
  remotes: Remote[],
): Promise<Layout["mounts"]> {
  const urls = [...pages.values()].flatMap(({ otherLinks }) => otherLinks)
    .filter(({ url, rule }) => !rule && /^https?:/.test(url) && !isTooLong(url))
    .map(({ url }) => splitUrl(url)[0]);

  /** The address with the most links that fit the folder, if those are most of its links. */
  async function bestFor(
    folder: string,
    groups: [address: string, urls: string[]][],
    leastFiles: number,
    mayMiss = true,
  ): Promise<Layout["mounts"]> {
    let [best, most]: [Layout["mounts"], number] = [{}, LEAST_LINKS - 1];
    for (const [address, all] of groups) {
      // A link to the first page fits any folder.
      const under = all.filter((url) => url !== address);
      if (under.length <= most) continue;
      const mounts = { [address]: folder };
      const config = await configWith(workspace, top, { ...layout, mounts });
      const scope = await scopeWith(workspace, config, top);
      const from = { workspace, scope, page: childOf(top, "README.md") };
      const files: string[] = [];
      for (const [done, url] of under.entries()) {
        if ((done - files.length) * 2 >= under.length) break;
        const found = await foundBy(from, url);
        if (found) files.push(found.file);
      }
      if (
        files.length > most && files.length * 2 > under.length &&
        (mayMiss || files.length === under.length) &&
        new Set(files).size >= leastFiles
      ) [best, most] = [mounts, files.length];
    }
    return best;
  }

  const onForge = await checkoutOf(workspace, top) === top
    ? forgeAddresses(remotes).map((address): [string, string[]] => [
      address,
      urls.filter((url) => url.startsWith(address)),
    ])
    : [];
  const onSites = new Map<string, string[]>();
  for (const url of layout.root ? urls : []) {
    for (const address of siteAddresses(url)) addTo(onSites, address, url);
  }
  // Of several versions, whole URLs mostly name the one at the shortest address.
  const [main, ...others] = versions.toSorted((left, right) =>
    left.address.length - right.address.length
  );
  const onSite = await bestFor(
    main?.folder ?? layout.root!,
    [...onSites],
    LEAST_PAGES,
    !await hasRedirects(workspace, top, paths),
  );
  const [site] = Object.keys(onSite);
  for (
    const { address, folder } of site?.endsWith(main?.address ?? "")
      ? others
      : []
  ) {
    onSite[site!.slice(0, -main!.address.length) + address] = folder;
  }
  return { ...await bestFor(".", onForge, 1), ...onSite };
}
