/** The files that a dead link may have meant. */

import { foldName, PAGE_ENDING } from "../../shape/names.ts";
import {
  mountsOf,
  wholeUrlMounts,
  withImplied,
} from "../../workspace/addresses/mounts.ts";
import { isRemote, splitUrl } from "../../workspace/addresses/urls.ts";
import type { FileOrFolder } from "../../workspace/addresses/write.ts";
import {
  childOf,
  decodeName,
  isIndexPage,
  isPage,
  nameOf,
  parentOf,
  pathWithin,
  relativePath,
  upward,
} from "../../workspace/files/paths.ts";
import { listOrNothing } from "../../workspace/files/listing.ts";
import { repositoryOf } from "../../workspace/git/checkout.ts";
import { isGitIgnored } from "../../workspace/git/ignored.ts";
import { statOf } from "../../workspace/workspace.ts";
import type { LinkInPage } from "../link_in_page.ts";
import { type FileNames, fileNamesUnder, MOST_NAMES } from "./file_names.ts";
import { onceForPath } from "../once_for_path.ts";

export interface MeantFiles {
  /**
   * Why these files were found. `case`: one has the link's very path, in
   * another letter case. `name`: they are all the files that have its name.
   * `guess`: they are some of those, or have a near name.
   */
  evidence: "case" | "name" | "guess";
  /** The files, in groups that are equally likely, the likeliest first. */
  ranks: FileOrFolder[][];
}

/** If more files have the link's name, only those count whose folders it names too. */
const MAX_RIVALS = 20;

/** The names in the link, without any `.` and `..` and what those take back. */
export function typedNamesOf({ link }: LinkInPage): string[] {
  const path = link.missingName ?? splitUrl(link.url)[0];
  const names = path.split("/").filter(Boolean).map(decodeName);
  return names.slice(names.findLastIndex((name) => /^\.\.?$/.test(name)) + 1);
}

function withoutEnding(file: string): string {
  return file.replace(PAGE_ENDING, "").replace(/\.html$/, "");
}

/**
 * Whether a name is like `README` or `index`. Every folder may have such a
 * page, so it is looked up together with its folder's name.
 */
function isIndexName(name: string): boolean {
  return isIndexPage(`${withoutEnding(name)}.md`);
}

/** How many names at the end of the link the file has too. */
function sharedNames(names: string[], { file }: FileOrFolder): number {
  const own = foldName(parentOf(file)).split("/");
  const typed = names.slice(0, -1).map(foldName);
  let count = 0;
  while (count < typed.length && own.at(-1 - count) === typed.at(-1 - count)) {
    count++;
  }
  return count;
}

/**
 * Groups the files, the likeliest first: by how much of the link they have, and
 * then by how near they lie to where it leads.
 */
function ranked(
  all: FileOrFolder[],
  names: string[],
  missing: string,
): FileOrFolder[][] {
  const groups = Map.groupBy(
    all,
    (one) =>
      relativePath(parentOf(missing), one.file).split("/").length -
      1000 * sharedNames(names, one),
  );
  return [...groups].sort(([left], [right]) => left - right).map(([, group]) =>
    group
  );
}

/**
 * The files above the root that a link with `..` may mean, such as
 * `../CONTRIBUTING.md`.
 */
async function aboveRoot(
  linkInPage: LinkInPage,
  names: string[],
): Promise<FileOrFolder[]> {
  const { workspace, scope, page, link } = linkInPage;
  const top = link.url.includes("..") &&
    await repositoryOf(workspace, scope.config, parentOf(page));
  const found: FileOrFolder[] = [];
  for (const folder of top ? upward(scope.root).slice(1) : []) {
    if (pathWithin(top as string, folder) === undefined) break;
    const file = childOf(folder, names.join("/"));
    const stat = pathWithin(scope.root, file) === undefined &&
      await statOf(workspace, file);
    if (stat) found.push({ file, isFolder: stat.isFolder });
  }
  return found;
}

/**
 * Keeps the files that the link can name, each once. It drops what git ignores,
 * so that no link is led into the output of a build.
 */
async function usable(
  linkInPage: LinkInPage,
  all: FileOrFolder[],
): Promise<FileOrFolder[]> {
  const { workspace, page, link } = linkInPage;
  const wantsFolder = splitUrl(link.url)[0].endsWith("/");
  const isGenerated = await isGitIgnored(workspace, page);
  const names = typedNamesOf(linkInPage);
  const kept = new Map<string, FileOrFolder>();
  for (const one of all) {
    const { file, isFolder } = one;
    const isRightKind = link.kind === "picture"
      ? !isFolder && !isPage(file)
      : isFolder
      // Any folder of code or pictures may happen to have a page's name.
      ? sharedNames(names, one) > 0 ||
        (await listOrNothing(workspace, file, "")).files.some(isPage)
      : !wantsFolder || isPage(file);
    if (
      isRightKind &&
      (isGenerated ||
        !await isGitIgnored(workspace, isFolder ? `${file}/` : file))
    ) {
      kept.set(file, one);
    }
  }
  return [...kept.values()];
}

async function indexesFor(
  { workspace, scope, link }: LinkInPage,
): Promise<FileNames[]> {
  const mounts = isRemote(link.url)
    ? wholeUrlMounts(scope)
    : link.url[0] === "/"
    ? mountsOf(scope).flatMap(withImplied)
    : [scope];
  const roots = new Set(mounts.map(({ root }) => root));
  return await Promise.all(
    [...roots].map((root) => fileNamesUnder(workspace, root)),
  );
}

/** Whether the repository at `top` has another file that the link may have meant, wherever the check has looked. */
export async function hasNamesake(
  linkInPage: LinkInPage,
  top: string,
  file: string,
): Promise<boolean> {
  const { workspace } = linkInPage;
  const names = typedNamesOf(linkInPage);
  const name = names.slice(isIndexName(names.at(-1)!) ? -2 : -1).join("/");
  const others = (await fileNamesUnder(workspace, top)).named(name)
    .filter((one) => one.file !== file);
  return others.length > MAX_RIVALS ||
    (await usable(linkInPage, others)).length > 0;
}

async function searchFiles(
  linkInPage: LinkInPage,
  missing: string,
): Promise<MeantFiles> {
  const names = typedNamesOf(linkInPage);
  const name = names.at(-1);
  if (!name) return { evidence: "guess", ranks: [] };
  const indexes = await indexesFor(linkInPage);
  /** The files whose paths end in these names. Nothing, if there are too many. */
  function endingIn(last: string[]): FileOrFolder[] | undefined {
    const lists = indexes.map((index) => index.named(last.join("/")));
    return lists.some(({ length }) => length > MAX_RIVALS)
      ? undefined
      : lists.flat();
  }

  const inOtherCase = await usable(
    linkInPage,
    (endingIn(missing.split("/").slice(1).slice(-MOST_NAMES)) ?? []).filter((
      { file },
    ) =>
      [file, withoutEnding(file), `${withoutEnding(file)}.html`].map(foldName)
        .includes(foldName(missing))
    ),
  );
  if (inOtherCase.length > 0) return { evidence: "case", ranks: [inOtherCase] };

  const isIndex = isIndexName(name);
  const least = isIndex ? Math.min(2, names.length) : 1;
  for (
    let count = least;
    count <= Math.min(names.length, MOST_NAMES);
    count++
  ) {
    const inside = endingIn(names.slice(-count));
    if (!inside) continue;
    const all = await usable(linkInPage, [
      ...inside,
      ...await aboveRoot(linkInPage, names),
    ]);
    if (all.length === 0 && count === least && !isIndex) {
      const near = indexes.flatMap((index) => index.near(name));
      const few = near.length > MAX_RIVALS
        ? []
        : await usable(linkInPage, near);
      return { evidence: "guess", ranks: ranked(few, names, missing) };
    }
    const hasName = all.every(({ file }) =>
      nameOf(file) === name ||
      (!isPage(name) && withoutEnding(nameOf(file)) === withoutEnding(name))
    );
    // Which of several index pages a bare "../README.md" meant, only its place could tell.
    const isNamed = count === least && hasName &&
      !(isIndex && count === 1 && all.length > 1);
    return {
      evidence: isNamed ? "name" : "guess",
      ranks: ranked(all, names, missing),
    };
  }
  return { evidence: "guess", ranks: [] };
}

/** The files that a dead link may have meant. `missing` is the file that the link names. */
export async function meantFiles(
  linkInPage: LinkInPage,
  missing: string,
): Promise<MeantFiles> {
  const { workspace, page, link } = linkInPage;
  const question = `meant ${link.kind} ${await isGitIgnored(workspace, page)}`;
  return await onceForPath(
    linkInPage,
    question,
    () => searchFiles(linkInPage, missing),
  );
}
