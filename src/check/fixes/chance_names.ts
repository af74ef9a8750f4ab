/**
 * Finds the cases in which the only file of a name may still not be the one
 * that a link meant.
 */

import { projectOf } from "../../workspace/generators/find.ts";
import { pageIn, resolve } from "../../workspace/addresses/resolve.ts";
import { fileBeyond, splitUrl } from "../../workspace/addresses/urls.ts";
import { listOrNothing } from "../../workspace/files/listing.ts";
import {
  isIndexPage,
  isPage,
  nameOf,
  parentOf,
  relativePath,
} from "../../workspace/files/paths.ts";
import { factsOf } from "../../workspace/pages/read_facts.ts";
import { statOf } from "../../workspace/workspace.ts";
import type { LinkInPage } from "../link_in_page.ts";
import { PageFailure } from "../../workspace/pages/page_facts.ts";

const SAMPLE =
  /(?:^|\/)_*(?:tests?|fixtures?|testdata|vendor)(?:[_-][^/]*)?\//i;
const COMMON_NAME =
  /^(?:licen[cs]e(?:-\w+)?|copying|notice|authors|change(?:log|s)|history|news|contributing|code[_-]of[_-]conduct|security|todo|install|makefile|dockerfile|(?:package|deno|tsconfig|cargo|pyproject)(?=\.(?:json|toml)))(?:\.\w+)?$/i;

/** Whether a page has the same dead link. Then that is a route of the site, or the page a stub that points to the real one. */
async function hasSameLink(
  linkInPage: LinkInPage,
  page: string,
): Promise<boolean> {
  const { workspace, link } = linkInPage;
  const facts = isPage(page) && await factsOf(workspace, page);
  if (!facts || facts instanceof PageFailure) return false;
  const [typed] = splitUrl(link.url);
  for (const { url } of facts.links) {
    const [path, rest] = splitUrl(url);
    // With an anchor, and by another way, it may be the page's link to itself from before its move.
    const isSame = rest === ""
      ? nameOf(path) === nameOf(typed)
      : path === typed;
    const destination = isSame &&
      await resolve(await pageIn(workspace, page), url);
    if (destination && destination.kind === "dead") return true;
  }
  return false;
}

/** Whether the missing file's folder has one such as `new_model.tla` for `model.tla`. */
async function mayBeRenamedInPlace(
  { workspace }: LinkInPage,
  missing: string,
): Promise<boolean> {
  const { files } = await listOrNothing(workspace, parentOf(missing), "");
  return files.some((name) =>
    /[-_.]/.test(name.at(-nameOf(missing).length - 1) ?? "") &&
    name.endsWith(nameOf(missing))
  );
}

/** Whether the link goes out of its generator's folder. Beside a site, others may be deployed under any name. */
async function leavesSite(
  { workspace, page, link }: LinkInPage,
): Promise<boolean> {
  const project = await projectOf(workspace, page);
  return project !== undefined &&
    fileBeyond(project.folder, page, link.url) !== undefined;
}

/** Whether `file` may have the missing one's name by chance. `dropsNames` says that the fix would drop a typed folder. */
export async function isNamedByChance(
  linkInPage: LinkInPage,
  { file, missing }: { file: string; missing: string },
  dropsNames: boolean,
): Promise<boolean> {
  const { workspace, page } = linkInPage;
  if (file === page || await hasSameLink(linkInPage, file)) return true;
  if (dropsNames && await leavesSite(linkInPage)) return true;
  if (nameOf(parentOf(file)) === nameOf(parentOf(missing))) return false;
  // A link through two folders that are not here was written for another repository.
  const isForeign = !isIndexPage(file) &&
    !await statOf(workspace, parentOf(parentOf(missing)));
  return COMMON_NAME.test(nameOf(file)) ||
    SAMPLE.test(relativePath(parentOf(page), file)) ||
    await mayBeRenamedInPlace(linkInPage, missing) ||
    (dropsNames && isForeign);
}
