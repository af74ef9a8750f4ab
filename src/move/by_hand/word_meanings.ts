/** What a word in any text may name: a file by its path, by its address, or by its id. */

import { mountOf } from "../../workspace/addresses/mounts.ts";
import {
  foundBy,
  isBareFolder,
  pageIn,
} from "../../workspace/addresses/resolve.ts";
import type { PageInScope } from "../../workspace/addresses/types.ts";
import { isRemote } from "../../workspace/addresses/urls.ts";
import { write, writeLike } from "../../workspace/addresses/write.ts";
import {
  childOf,
  isPage,
  joinPath,
  parentOf,
  pathWithin,
  relativePath,
} from "../../workspace/files/paths.ts";
import { scopeWith } from "../../workspace/scope.ts";
import { statOf, type Workspace } from "../../workspace/workspace.ts";
import type { Sides } from "../sides.ts";
import type { GeneratedSite } from "../sites.ts";

/**
 * The origin of a URL whose path is too long to fit by chance. It stands in for
 * a site's own, if that is not known.
 */
const BEFORE_LONG_PATH = /^https?:\/\/[^/]+(?=(?:\/[^/]+){3})/;

/** A word, and where it stands. */
export interface Word {
  text: string;
  file: string;
  /** It is all of a string or of an item, as in `"intro"` or `docs_dir: docs`. */
  isWholeValue: boolean;
  /** The file is a generator's or ours, and so names pages in short ways. */
  isInSiteFile: boolean;
  /** The addresses at which that generator may start it, beside the site's own. */
  bases: string[];
  /** It stands in a test or an example, whose addresses are those of some other site. */
  isInSample: boolean;
}

/**
 * The file that a word names. `suggestion` is what the word should be after the
 * move, if anything can name the file then.
 */
export interface WordMeaning {
  file: string;
  suggestion: string | undefined;
}

/** The pages of one site, on both sides of the move. */
export interface View {
  before: PageInScope;
  after: PageInScope;
  site?: GeneratedSite;
}

/** A page in `root`, as its generator reads it. Our configuration may not describe that. */
async function pageOfSite(
  workspace: Workspace,
  root: string,
  staticRoot: string | undefined,
): Promise<PageInScope> {
  const own = await pageIn(workspace, childOf(root, "index.md"));
  const { config, isRootSet } = own.scope;
  if (isRootSet && config.root === root) return own;
  const check = { ...config.settings.check, lenient: true };
  const settings = { ...config.settings, site: {}, check };
  return {
    ...own,
    scope: await scopeWith(
      workspace,
      { ...config, settings, root, staticRoot },
      root,
    ),
  };
}

/** Our configuration's view of each moved file, and each generator's. */
export async function viewsOf(
  { before, after, moves, moved }: Sides,
  sites: GeneratedSite[],
): Promise<View[]> {
  const views = new Map<string, View>();
  for (const site of sites) {
    const { pages, atTop, static: files } = site.settings;
    for (const root of [pages, atTop]) {
      if (!root || views.has(root)) continue;
      views.set(root, {
        before: await pageOfSite(before, root, files),
        after: await pageOfSite(after, moved(root), files && moved(files)),
        site,
      });
    }
  }
  for (const { from } of moves) {
    const { root } = (await pageIn(before, from)).scope;
    const page = childOf(root, "index.md");
    if (views.has(root)) continue;
    views.set(root, {
      before: await pageIn(before, page),
      after: await pageIn(after, childOf(moved(root), "index.md")),
    });
  }
  return [...views.values()];
}

/** Reads a word as a path on disk, from the first of these folders that has it. */
async function asPath(
  { before, moved }: Sides,
  { text, isWholeValue, isInSiteFile, file: holder }: Word,
  folders: string[],
): Promise<WordMeaning | undefined> {
  for (const [at, folder] of folders.entries()) {
    // The first is the word's own folder, which is another if its file moves alone.
    const start = at === 0 ? parentOf(moved(holder)) : moved(folder);
    const file = joinPath(folder, text);
    const stat = await statOf(before, file);
    if (!stat) continue;
    // One word is the name of many things beside a folder.
    const isPlainWord = !/[^/.]\/[^/]|^\.\.\//.test(text) &&
      (stat.isFolder || !text.includes("."));
    if (isPlainWord && !(isInSiteFile && isWholeValue)) return undefined;
    if (moved(file) === joinPath(start, text)) {
      return { file, suggestion: text };
    }
    const way = relativePath(start, moved(file)) || ".";
    const dot = text.startsWith("./") && !way.startsWith("../") ? "./" : "";
    return { file, suggestion: dot + way + (text.endsWith("/") ? "/" : "") };
  }
}

/**
 * Reads a word as a URL of the site. With `isExact`, it must be spelt just as
 * we would, since a label may differ from an id in letter case alone.
 */
async function asAddress(
  { moved }: Sides,
  view: View,
  url: string,
  isExact = false,
): Promise<WordMeaning | undefined> {
  const found = await foundBy(view.before, url);
  if (!found) return undefined;
  const file = found.page ?? found.file;
  const isFolder = isBareFolder(found);
  if (
    isExact && await write(view.before, { file, isFolder }, found.style) !== url
  ) return undefined;
  const now = await foundBy(view.after, url);
  if (now && (now.page ?? now.file) === moved(file)) {
    return { file, suggestion: url };
  }
  const mount = { ...found.style.mount, root: moved(found.style.mount.root) };
  const style = { ...found.style, mount };
  return {
    file,
    suggestion: await writeLike(view.after, { file: moved(file), isFolder }, {
      ...found,
      style,
    }),
  };
}

/** The reading, with its suggestion in the form of the word. */
function retyped(
  reading: WordMeaning | undefined,
  retype: (url: string) => string | undefined,
): WordMeaning | undefined {
  return reading &&
    {
      ...reading,
      suggestion: reading.suggestion && retype(reading.suggestion),
    };
}

async function inView(
  sides: Sides,
  view: View,
  word: Word,
): Promise<WordMeaning | undefined> {
  const { text, file, isWholeValue, isInSiteFile } = word;
  const { scope } = view.before;
  if (isRemote(text)) {
    const origin = view.site &&
      (view.site.settings.url?.replace(/\/$/, "") ??
        BEFORE_LONG_PATH.exec(text)?.[0]);
    const mounted = await asAddress(sides, view, text);
    if (mounted || !origin || !text.startsWith(`${origin}/`)) return mounted;
    return retyped(
      await asAddress(sides, view, text.slice(origin.length)),
      (url) => origin + url,
    );
  }
  if (text[0] === "/") {
    // Elsewhere, "/table" is more likely a pattern or another program's route.
    const isNear = isInSiteFile || /[^/]\/[^/]|\./.test(text) ||
      (view.site !== undefined &&
        pathWithin(view.site.folder, file) !== undefined && !isPage(file));
    return isNear && !word.isInSample
      ? await asAddress(sides, view, text)
      : undefined;
  }
  // The files in a version's own folder name that version's pages.
  const { root, base } = mountOf(scope, file);
  const isOfOtherVersion = view.site?.settings.versions?.slice(1)
    .some(({ folder }) => folder !== root && pathWithin(folder, file));
  if (!isInSiteFile || !isWholeValue || isOfOtherVersion) return undefined;
  const slash = (url: string): string => url.endsWith("/") ? "/" : "";
  for (const start of new Set([...word.bases, base])) {
    const folder = joinPath("/", start);
    const address = joinPath(folder, text).replace(/\/?$/, slash(text));
    const reading = retyped(
      await asAddress(sides, view, address, true),
      (url) => {
        if (url === address) return text;
        const way = relativePath(folder, joinPath("/", url)) + slash(url);
        // An id cannot go up.
        return word.bases.includes(start) || url.startsWith(start)
          ? way
          : undefined;
      },
    );
    if (reading) return reading;
  }
}

/** The likeliest reading under which the word names a file before the move. */
export async function readWord(
  sides: Sides,
  { top, views }: { top: string; views: View[] },
  word: Word,
): Promise<WordMeaning | undefined> {
  const { text, file, isInSiteFile } = word;
  if (text[0] !== "/" && !isRemote(text)) {
    // A page's examples often name a site's files from anywhere.
    const startsInSite = isInSiteFile ||
      (!isPage(file) && /^[^.].*\//.test(text));
    const inSites = views.flatMap((
      { site, before },
    ) => [site?.folder ?? top, before.scope.root]);
    const folders = text.startsWith("../") ? [parentOf(file)] : [
      parentOf(file),
      ...text.includes("/") || !isPage(file) ? [top] : [],
      ...startsInSite ? inSites : [],
    ];
    const path = await asPath(sides, word, folders);
    if (path) return path;
  }
  for (const view of views) {
    const reading = await inView(sides, view, word);
    if (reading) return reading;
  }
}
