/** An open tab says which page it shows. If that has gone, the tab is sent after it. */

import type { AtAddress } from "../../serving/find_content.ts";
import { redirect } from "../../serving/http/responses.ts";
import { pageUrl } from "../../serving/titles.ts";
import { foundBy, pageIn } from "../../workspace/addresses/resolve.ts";
import { fileAt } from "../../workspace/files/locate.ts";
import {
  childOf,
  isIndexPage,
  isPage,
  parentOf,
  pathOfUrl,
  pathWithin,
  urlOf,
  withoutPageEnding,
} from "../../workspace/files/paths.ts";
import { missingResponse } from "../page/page.ts";
import type { PreviewRequest } from "./context.ts";

/** The page `a/README.md` for `a.md`, and the other way round, whatever it now says. */
async function counterpartOf(
  { server: { workspace }, mount: { root } }: PreviewRequest,
  path: string,
): Promise<string | undefined> {
  const stem = isIndexPage(path) ? parentOf(path) : withoutPageEnding(path);
  const from = await pageIn(workspace, childOf(root, "index.md"));
  const page = stem && (await foundBy(from, urlOf("./", stem)))?.page;
  return page ? pathWithin(root, page) : undefined;
}

/**
 * The response for a tab whose page has gone: a redirect to its successor, or
 * "not found". Nothing, if the tab is to get what was `found` at its address.
 */
export async function followPage(
  incoming: PreviewRequest,
  found: AtAddress,
): Promise<Response | undefined> {
  const { server: { workspace, movedPages }, request, mount, url } = incoming;
  const shown = pathOfUrl(request.headers.get("x-preview-shown") ?? "") ?? "";
  const here = found.kind === "content" ? found.file : undefined;
  const isGone = isPage(shown) && here !== shown &&
    !await fileAt(workspace, mount.root, shown);
  if (!isGone) return undefined;
  const { paths, isSure } = await movedPages.successorsOf(mount.root, shown);
  const now = isSure ? paths[0] : here ?? await counterpartOf(incoming, shown);
  if (now === undefined) {
    return await missingResponse({ ...incoming, path: shown }, false);
  }
  if (now === here) return undefined;
  return redirect(await pageUrlFor(incoming, now) + url.search);
}

/**
 * The URL to send the tab to. A folder's page is at the folder's address, as in
 * the navigation. Any other has its ending, as in the tree.
 */
async function pageUrlFor(
  incoming: PreviewRequest,
  path: string,
): Promise<string> {
  return isIndexPage(path)
    ? await pageUrl(incoming, path)
    : urlOf(incoming.mount.base, path);
}
