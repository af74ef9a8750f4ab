/** The URL that leads to a file in a given style. */

import { realFileOf } from "../files/locate.ts";
import {
  childOf,
  decodeName,
  isIndexPage,
  isPage,
  nameOf,
  parentOf,
  pathWithin,
  withoutPageEnding,
} from "../files/paths.ts";
import { generatorOf } from "../generators/find.ts";
import { folderOf, isInSite } from "./mounts.ts";
import { NUMBER_OR_DATE } from "./page_addresses.ts";
import { foundBy } from "./resolve.ts";
import { BY_PATH, SPELLINGS } from "./spellings.ts";
import { isLenient, PAGE, PROJECT_ALIAS } from "./starts.ts";
import type { Found, PageInScope, Spelling, Style, Way } from "./types.ts";
import { isRelative } from "./urls.ts";

export interface FileOrFolder {
  file: string;
  isFolder: boolean;
}

const INDEX_NAME = /(?:^|\/)(_?index|readme)(?:\.html?)?\/?$/i;

/** Whether a way uses the mount that the link's style has. For a link that starts at its page, any mount will do. */
function isSameMount(style: Style, { mount }: Pick<Way, "mount">): boolean {
  return style.start === PAGE ||
    (folderOf(mount) === folderOf(style.mount) &&
      mount.base === style.mount.base && mount.origin === style.mount.origin);
}

/** Whether a link leads to the file in this style, and in no other style to another file first. */
export async function leadsTo(
  from: PageInScope,
  url: string,
  file: string,
  style: Style,
): Promise<boolean> {
  const real = await realFileOf(from.workspace, file);
  const isThere = (found: Found): boolean =>
    found.file === real || (found.page ?? found.file) === real;
  // A file whose name needs no other spelling is found by its path first.
  const fits = (found: Found): boolean =>
    found.style.start === style.start &&
    (style.ending !== "own" || found.style.ending === "own" ||
      found.kind === "folder") &&
    isSameMount(style, found.style) &&
    (found.style.spelling.isPath === true ||
      found.style.spelling.name === style.spelling.name);
  const found = await foundBy(from, url, (one) => !isThere(one) || fits(one));
  return found !== undefined && isThere(found) && fits(found);
}

/**
 * The spelling for a new URL. An address without numbers does not show whether
 * its generator drops them, so it assumes that it does, as most do.
 */
async function spellingFor(from: PageInScope, style: Style): Promise<Spelling> {
  const mayDropNumbers = style.spelling.isPath === true &&
    isLenient(from) && style.ending !== "own" && !isRelative(style.like) &&
    decodeName(style.like).search(NUMBER_OR_DATE) < 0;
  return mayDropNumbers &&
      !(await generatorOf(from.workspace, from.page))?.keepsNumbers
    ? SPELLINGS.find(({ isUsual }) => isUsual)!
    : style.spelling;
}

/** A path in a mount, as a URL is to have it. */
interface Spelled {
  path: string;
  isFolder?: boolean;
  hasSlash: boolean;
}

/** The paths that may name a page without its own ending, the best first. */
async function addressesFor(
  from: PageInScope,
  { mount }: Way,
  path: string,
  style: Style,
): Promise<Spelled[]> {
  const { workspace, page } = from;
  const { ending, like } = style;
  const spelling = await spellingFor(from, style);
  const html = ending === "html" ? /\.html?/.exec(nameOf(like))?.[0] ?? "" : "";
  const isIndex = isIndexPage(path);
  const indexName = INDEX_NAME.exec(like)?.[1] ?? (html && "index");
  const hasSlash =
    !html && (await generatorOf(workspace, page))?.marksFolderPages
      ? isIndex && !indexName
      : like.endsWith("/");
  const lastName = decodeName(nameOf(like.replace(/(?:\.html?|\/)$/, "")));
  const isLower = style.spelling.isLenient && like === like.toLowerCase();
  return (await spelling.write({ workspace, mount, path }))
    .map((stem) => isLower ? stem.toLowerCase() : stem)
    .sort((left, right) =>
      Number(nameOf(right) === lastName) - Number(nameOf(left) === lastName)
    ).flatMap((stem): Spelled[] => {
      if (!isIndex || spelling.isInFrontMatter) {
        return [{ path: stem + html, hasSlash }];
      }
      const folder = stem === withoutPageEnding(path) ? parentOf(stem) : stem;
      return [
        ...indexName
          ? [{ path: childOf(folder, indexName) + html, hasSlash }]
          : [],
        { path: folder, isFolder: true, hasSlash },
        { path: withoutPageEnding(path) + html, hasSlash: false },
      ];
    });
}

/** Whether the URL has the file's own name, with its ending. */
function isNamedWhole(from: PageInScope, path: string, style: Style): boolean {
  // Without a generator, as on GitHub, a URL with no ending finds only a folder's page.
  const isBuilt = isLenient(from) || isInSite(from.scope) ||
    !isRelative(style.like);
  return style.ending === "own" ||
    (style.spelling.isPath === true && !isPage(path)) ||
    (style.namesFolder === true && !isIndexPage(path) && !isBuilt);
}

/** The URL for a path. It starts with `./` if the link `like` does. */
function urlFor(
  way: Way,
  { path, isFolder = false, hasSlash }: Spelled,
  like: string,
): string {
  const url = way.write(path, isFolder) || ".";
  const lead = like.startsWith("./") && !/^\.\.?(?:\/|$)/.test(url) ? "./" : "";
  return lead + url + (hasSlash && !url.endsWith("/") ? "/" : "");
}

/**
 * The URLs that would name the file in this style, the best first. It does not
 * look whether the file is there.
 */
export async function urlsFor(
  from: PageInScope,
  { file, isFolder }: FileOrFolder,
  style: Style,
): Promise<string[]> {
  const urls: string[] = [];
  if (!style.start.fits(from, style.like)) return urls;
  for (const way of await style.start.ways(from, style.like)) {
    const path = pathWithin(folderOf(way.mount), file);
    if (path === undefined || !isSameMount(style, way)) continue;
    const hasSlash = style.like.endsWith("/") &&
      (isFolder || (style.ending === "own" && isPage(path)));
    const paths = isFolder || isNamedWhole(from, path, style)
      ? [{ path, isFolder, hasSlash }]
      : await addressesFor(from, way, path, style);
    urls.push(...paths.map((one) => urlFor(way, one, style.like)));
  }
  return urls;
}

/** A URL in this style that leads from the page to the file. Nothing, if that style cannot reach the file. */
export async function write(
  from: PageInScope,
  named: FileOrFolder,
  style: Style,
): Promise<string | undefined> {
  const spelled = { ...style, spelling: await spellingFor(from, style) };
  for (const url of await urlsFor(from, named, style)) {
    if (await leadsTo(from, url, named.file, spelled)) return url;
  }
}

/** The same style in each mount that holds the file, the innermost first. */
export async function stylesLike(
  from: PageInScope,
  file: string,
  style: Style,
): Promise<Style[]> {
  if (!style.start.fits(from, style.like)) return [];
  return (await style.start.ways(from, style.like))
    .map(({ mount }) => ({ ...style, mount }))
    .filter(({ mount }) => pathWithin(folderOf(mount), file) !== undefined)
    .sort((left, right) =>
      folderOf(right.mount).length - folderOf(left.mount).length
    );
}

/** The styles to try for a moved file: the link's own, and then those nearest to it. */
async function stylesFor(
  from: PageInScope,
  file: string,
  { style, file: old }: Found,
): Promise<Style[]> {
  const others = await stylesLike(from, file, style);
  const { staticRoot, isRootSet } = from.scope;
  // A site serves its static folder at "/", even where its root holds that folder.
  const entersStatic = staticRoot && isRootSet &&
    pathWithin(staticRoot, old) === undefined;
  return [
    ...others.filter(({ mount }) =>
      entersStatic && folderOf(mount) === staticRoot
    ),
    style,
    ...others,
    ...isRelative(style.like) && !PROJECT_ALIAS.test(style.like)
      ? [{ ...style, start: PAGE }, {
        ...style,
        start: PAGE,
        spelling: BY_PATH,
      }]
      : [],
  ];
}

/**
 * The URL for a file that has moved. It is as like the old link as can be.
 * `found` is what that link resolved to.
 */
export async function writeLike(
  from: PageInScope,
  named: FileOrFolder,
  found: Found,
): Promise<string | undefined> {
  for (const style of await stylesFor(from, named.file, found)) {
    const path = await write(from, named, style);
    if (path !== undefined) return path;
  }
}
