/** What one link must become, so that it leads where it did. */

import { isLeftUnjudged, judgeLink, startsElsewhere } from "../check/judge.ts";
import { isWikiRule } from "../rules/presets/wiki.ts";
import { encodeNames } from "../rules/encode_url.ts";
import { comparePlaces } from "../shape/places.ts";
import {
  foundBy,
  isBareFolder,
  isFound,
  resolve,
} from "../workspace/addresses/resolve.ts";
import { PROJECT_ALIAS } from "../workspace/addresses/starts.ts";
import type {
  Found,
  NotFound,
  PageInScope,
} from "../workspace/addresses/types.ts";
import { isRelative, splitUrl } from "../workspace/addresses/urls.ts";
import {
  leadsTo,
  urlsFor,
  write,
  writeLike,
} from "../workspace/addresses/write.ts";
import { realFileOf } from "../workspace/files/locate.ts";
import {
  childOf,
  decodeName,
  isIndexPage,
  joinPath,
  parentOf,
  pathWithin,
  relativePath,
} from "../workspace/files/paths.ts";
import {
  type NewUrl,
  wikiNameOf,
  withPath,
  withWikiName,
} from "../workspace/links/retype.ts";
import {
  includePathFor,
  targetOfInclude,
} from "../workspace/links/includes.ts";
import {
  type Include,
  type Link,
  PageFailure,
} from "../workspace/pages/page_facts.ts";
import { statOf } from "../workspace/workspace.ts";
import type { Mover } from "./moves.ts";
import { factsOf } from "../workspace/pages/read_facts.ts";

/** A page on both sides of a move. */
export interface MovingPage {
  before: PageInScope;
  after: PageInScope;
  moved: Mover;
}

/** A link's new URL, or why it cannot have one. Nothing, if the link stays as it is. */
export type UrlAfterMove = NewUrl | { cannot: string } | undefined;

/** The file that a relative URL names among the files, whether or not it is there. */
function fileNamedBy(page: string, url: string): string {
  return joinPath(parentOf(page), decodeName(splitUrl(url)[0]));
}

function isSamePath(path: string, { url }: Link): boolean {
  return decodeName(path).normalize() ===
    decodeName(splitUrl(url)[0]).normalize();
}

/** The file that a link is to follow: the symbolic link that it names, as long as that leads to the same file. */
async function followedFile(
  { after, moved }: MovingPage,
  { file, page = file, via }: Found,
): Promise<string> {
  const inner = via && pathWithin(file, page);
  const named = inner === undefined ? page : childOf(via!, inner);
  const staysLinked = named !== page &&
    await realFileOf(after.workspace, moved(named)) === moved(page);
  return staysLinked ? named : page;
}

async function followFound(
  page: MovingPage,
  link: Link,
  found: Found,
): Promise<UrlAfterMove> {
  const { before, after, moved } = page;
  const old = await followedFile(page, found);
  const file = moved(old);
  // A generator may tell a folder's page from another by its URL.
  const isAlike = isIndexPage(old) === isIndexPage(file);
  const named = { file, isFolder: isBareFolder(found) };
  if (isAlike && await leadsTo(after, link.url, file, found.style)) {
    // A link that took the shortest way must not go out of its page's new folder and back in.
    const mayDetour = after.page !== before.page && link.url.startsWith("../");
    const shortest = mayDetour &&
      await write(before, { ...named, file: old }, found.style);
    if (!shortest || !isSamePath(shortest, link)) return;
  }
  const path = await writeLike(after, named, found);
  if (path === undefined) {
    return { cannot: "no URL of its kind leads to the new place" };
  }
  return isSamePath(path, link) ? undefined : withPath(link, path);
}

/** Follows a link that `check` cannot judge, such as one to a built or a hidden file. */
async function followUnjudged(
  { before, after, moved }: MovingPage,
  link: Link,
  { tried }: NotFound,
): Promise<UrlAfterMove> {
  const [typed] = splitUrl(link.url);
  if (isRelative(typed) && !PROJECT_ALIAS.test(typed)) {
    const file = moved(fileNamedBy(before.page, typed));
    if (file === fileNamedBy(after.page, typed)) return;
    const way = relativePath(parentOf(after.page), file) || ".";
    const lead = typed.startsWith("./") && !/^\.\.?(?:\/|$)/.test(way)
      ? "./"
      : "";
    const slash = typed.endsWith("/") ? "/" : "";
    return withPath(link, lead + encodeNames(way) + slash);
  }
  for (const { file, style } of tried) {
    if (moved(file) === file || !await statOf(before.workspace, file)) continue;
    const named = { file: moved(file), isFolder: true };
    const [path] = await urlsFor(after, named, style);
    return path === undefined
      ? { cannot: "no URL of its kind leads to the new place" }
      : withPath(link, path);
  }
}

async function targetOf(
  from: PageInScope,
  link: Link | undefined,
): Promise<string | undefined> {
  const found = link && link.missingName === undefined &&
    await foundBy(from, link.url);
  return found ? found.page ?? found.file : undefined;
}

/** The link as it is after the move. A rule makes its URL anew there, if it finds a file. */
async function linkAfter(
  { workspace, page }: PageInScope,
  link: Link,
): Promise<Link | undefined> {
  if (!link.rule) return link;
  const facts = await factsOf(workspace, page);
  return facts instanceof PageFailure ? undefined : facts.links.find((
    { span },
  ) => comparePlaces(span, link.span) === 0);
}

/** The files that a link, as it is typed, leads to before the move and after it. */
export async function targetsOf(
  { before, after }: MovingPage,
  link: Link,
): Promise<[before: string | undefined, after: string | undefined]> {
  return [
    await targetOf(before, link),
    await targetOf(after, await linkAfter(after, link)),
  ];
}

async function followRule(page: MovingPage, link: Link): Promise<UrlAfterMove> {
  const { after, moved } = page;
  const [old, now] = await targetsOf(page, link);
  if (!old || moved(old) === now) return;
  const file = moved(old);
  if (!isWikiRule(link.rule!) || !link.typedUrl) {
    return { cannot: "its rule will no longer find that file" };
  }
  const name = await wikiNameOf(after, file, link.typedUrl.split("#")[0]!);
  return name === undefined
    ? { cannot: "no wiki name finds the file at its new place" }
    : withWikiName(link, name, relativePath(parentOf(after.page), file));
}

export async function followLink(
  page: MovingPage,
  link: Link,
): Promise<UrlAfterMove> {
  const { before, moved } = page;
  const linkInPage = { ...before, link };
  if (splitUrl(link.url)[0] === "" || isLeftUnjudged(link)) return;
  if (link.rule) return await followRule(page, link);
  const destination = await resolve(before, link.url);
  if (isFound(destination)) {
    const { style } = destination;
    // If a mount's own folder moves, it keeps its address.
    const mount = { ...style.mount, root: moved(style.mount.root) };
    return await followFound(page, link, {
      ...destination,
      style: { ...style, mount },
    });
  }
  const stays = link.isUnsure || startsElsewhere(linkInPage) ||
    await judgeLink(linkInPage);
  return stays ? undefined : await followUnjudged(page, link, destination);
}

/** The include's new path. Nothing, if it stays as it is. */
export async function followInclude(
  { before, after, moved }: MovingPage,
  include: Include,
): Promise<string | { cannot: string } | undefined> {
  const old = await targetOfInclude(before.workspace, before.page, include);
  if (!old.file) return undefined;
  const file = moved(old.file);
  const now = await targetOfInclude(after.workspace, after.page, include);
  if (now.file === file) return undefined;
  const path = await includePathFor(after.workspace, after.page, include, {
    file,
    usual: moved(old.start!),
  });
  if (path === undefined) {
    return { cannot: "no path of its kind leads to the new place" };
  }
  return path;
}
