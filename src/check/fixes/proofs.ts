/**
 * The proofs that rest on names. `check --fix` applies a fix only with one of
 * these, or if git recorded the rename, or if the link is only spelt otherwise.
 */

import { foldName } from "../../shape/names.ts";
import { namedMounts, pathUnder } from "../../workspace/addresses/mounts.ts";
import {
  isRelative,
  isRemote,
  splitUrl,
} from "../../workspace/addresses/urls.ts";
import {
  childOf,
  decodeName,
  nameOf,
  parentOf,
  pathWithin,
} from "../../workspace/files/paths.ts";
import { repositoryOfPage } from "../../workspace/git/checkout.ts";
import { trackedIn } from "../../workspace/git/ignored.ts";
import { baseOf, pageEnvOf } from "../../workspace/scope.ts";
import { statOf } from "../../workspace/workspace.ts";
import type { LinkInPage } from "../link_in_page.ts";
import { isNamedByChance } from "./chance_names.ts";
import { hasNamesake, typedNamesOf } from "./meant_files.ts";
import { historyAround } from "./recorded_renames.ts";
import {
  crossesTwins,
  isLanguageOrVersion,
} from "../../workspace/files/twins.ts";

/** What a fix would do. */
export interface FixEffect {
  /** The file that the dead link names. */
  missing: string;
  /** The file that the link would lead to, by `url`. */
  file: string;
  url: string;
}

const WORD = /^[\p{L}\p{N}_][\p{L}\p{N}\p{M}_ -]*$/u;
const PLACEHOLDER =
  /^[A-Z][A-Z\d_-]+$|^(?:path|to|url|base|localhost|www)$|^(?:your|my)[-_]/;

/** Whether a path from the top lies under a base or a mount that the configuration names. */
async function isUnderNamedMount(
  { workspace, scope, page }: LinkInPage,
  typed: string,
): Promise<boolean> {
  const { root, settings: { site } } = scope.config;
  const own = { root: root ?? scope.root, base: baseOf(site.base) };
  for (
    const mount of [...root || site.base ? [own] : [], ...namedMounts(scope)]
  ) {
    const path = pathUnder(mount, typed);
    if (path === undefined) continue;
    // Under "/" lie also the routes of an app, and the links of other sites' pages.
    const [folder = ""] = parentOf(path).split("/");
    const isInside = mount.base !== "/" ||
      (pathWithin(mount.root, page) !== undefined &&
        await statOf(workspace, childOf(mount.root, folder)));
    if (isInside) return true;
  }
  return false;
}

/** Whether the link cannot be a host, an address, a placeholder or a route of an app. */
async function isClearlyPath(
  linkInPage: LinkInPage,
  file: string,
): Promise<boolean> {
  const { url, missingName } = linkInPage.link;
  const [typed] = splitUrl(url);
  // A wiki name is nothing but a file's, and a whole URL is dead only under a mount.
  if (missingName !== undefined || isRemote(typed)) return true;
  const ending = /\.[a-z]\w*$/i.exec(nameOf(file))?.[0];
  return /^\.\.?\//.test(typed) ||
    (ending !== undefined && foldName(typed).endsWith(foldName(ending))) ||
    await isUnderNamedMount(linkInPage, typed);
}

/** The typed folders that the new URL lacks. A relative one need not name those that the file shares with its page. */
function droppedNames(
  linkInPage: LinkInPage,
  top: string,
  { file, url }: FixEffect,
): string[] {
  const inUrl = splitUrl(url)[0].split("/").map(decodeName).map(foldName);
  const path = isRelative(url) ? pathWithin(top, file) : "";
  const inPath = foldName(path ?? "").split("/");
  return typedNamesOf(linkInPage).slice(0, -1).filter((name) =>
    !inPath.includes(foldName(name)) && !inUrl.includes(foldName(name))
  );
}

/** Whether a folder's name is an ordinary word, and so no host, placeholder, version or language. */
function isPlainWord(name: string): boolean {
  return WORD.test(name) && !PLACEHOLDER.test(name) &&
    !isLanguageOrVersion(name);
}

/**
 * Whether a fix drops no folder but those named by a plain word, and crosses
 * into no twin folder. Both proofs need that.
 */
async function staysNear(
  linkInPage: LinkInPage,
  top: string,
  effect: FixEffect,
): Promise<boolean> {
  const { workspace, page } = linkInPage;
  // A server may well redirect a whole URL, whatever folders it has.
  const mayDrop = (name: string): boolean =>
    isPlainWord(name) && !isRemote(effect.url);
  return droppedNames(linkInPage, top, effect).every(mayDrop) &&
    !await crossesTwins(workspace, top, { ...effect, page });
}

/**
 * Whether the fix assumes a move that git would have recorded. Since git has
 * recorded none, the file is then likely another.
 */
async function needsRecordedRename(
  linkInPage: LinkInPage,
  { missing, file }: FixEffect,
  dropsNames: boolean,
): Promise<boolean> {
  const { top, history } = await historyAround(linkInPage) ?? {};
  if (!top || !history?.knowsOriginOf(file)) return false;
  // Git still has the missing file, so that was deleted only just now.
  const tracked = await trackedIn(linkInPage.workspace, top);
  const path = pathWithin(top, missing);
  return dropsNames ||
    ["", ".md", ".mdx"].some((ending) => tracked.has(path + ending));
}

/**
 * The proof that only one file in the repository has the link's last name, and
 * is the one that was meant.
 */
export async function isOnlyFileOfName(
  linkInPage: LinkInPage,
  effect: FixEffect,
): Promise<boolean> {
  if (!await isClearlyPath(linkInPage, effect.file)) return false;
  const top = await repositoryOfPage(linkInPage);
  const dropsNames = droppedNames(linkInPage, top, effect).length > 0;
  return await staysNear(linkInPage, top, effect) &&
    !await needsRecordedRename(linkInPage, effect, dropsNames) &&
    !await hasNamesake(linkInPage, top, effect.file) &&
    !await isNamedByChance(linkInPage, effect, dropsNames);
}

/**
 * The proof that the link was meant for the record that its text names, as in
 * `[ADR-7](adr/0007-old.md)`.
 */
export async function isRecordOfText(
  linkInPage: LinkInPage,
  effect: FixEffect,
): Promise<boolean> {
  const { scope, page, link } = linkInPage;
  // Where its rule does not hold, the text may name something else.
  const { paths } = link.reference!.rule;
  return (!paths || paths.fits(String(pageEnvOf(scope, page).pagePath))) &&
    await isClearlyPath(linkInPage, effect.file) &&
    await staysNear(linkInPage, await repositoryOfPage(linkInPage), effect);
}
