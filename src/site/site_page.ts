/** All that a layout gets to know of a page. */

import { folderUrlOf, isPage, urlOf } from "../workspace/files/paths.ts";
import { assetsAt } from "../serving/http/assets.ts";
import type { Content } from "../serving/content.ts";
import { type Incoming, ownUrlOf } from "../serving/http/incoming.ts";
import { neighboursOf } from "../serving/navigation/neighbours.ts";
import { navigationFor } from "./navigation_tree.ts";
import { markup } from "../serving/page/markup.ts";
import { describePage } from "../serving/page/shell.ts";
import { renderContent } from "../serving/rendered_page.ts";
import { MAX_QUERY } from "../serving/search/terms.ts";
import { pageUrl, siteTitle } from "../serving/titles.ts";
import type { SitePage } from "../serving/page/types.ts";

async function addressOf(
  incoming: Incoming,
  { file }: Content,
): Promise<string> {
  const { base } = incoming.mount;
  if (file === undefined) return folderUrlOf(base, incoming.path);
  return isPage(file) ? await pageUrl(incoming, file) : urlOf(base, file);
}

export async function sitePageOf(
  incoming: Incoming,
  content: Content,
): Promise<SitePage> {
  const { server: { workspace, report }, mount } = incoming;
  const path = content.file ?? incoming.path;
  const { links: _, problem, ...page } = await renderContent(incoming, content);
  if (problem || page.status === 413) {
    report(new Error(`Cannot show ${path} in full: ${problem ?? page.title}`));
  }
  const site = { title: await siteTitle(workspace), url: mount.base };
  const { urls } = await assetsAt(ownUrlOf(incoming));
  const [style, script] = [urls["style.css"], urls["script.js"]];
  const assetTags =
    markup`<link rel="stylesheet" href="${style}"><script type="module" src="${script}"></script>`;
  return {
    ...page,
    path,
    url: await addressOf(incoming, content),
    query: incoming.query?.slice(0, MAX_QUERY),
    site,
    navigation: await navigationFor(incoming, content.listedAs ?? path),
    ...await neighboursOf(incoming, content.listedAs),
    assets: { style, script },
    head: describePage(page).markup + assetTags.markup,
  };
}
