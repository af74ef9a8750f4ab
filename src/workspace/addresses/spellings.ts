/** The ways in which a path may name a file, in the order in which they are tried. */

import { foldName } from "../../shape/names.ts";
import { indexPageIn, listOrNothing } from "../files/listing.ts";
import { type Entry, fileAt, locateLinked, pageAt } from "../files/locate.ts";
import { perFileList } from "../files/page_index.ts";
import {
  childOf,
  isMedia,
  isPage,
  nameOf,
  parentOf,
  pathWithin,
  withoutPageEnding,
} from "../files/paths.ts";
import type { Mount } from "../scope.ts";
import type { Workspace } from "../workspace.ts";
import { isInSite, sharesAddressesWithApp } from "./mounts.ts";
import {
  foldAddress,
  frontMatterNamesOf,
  isPageSource,
  NUMBER_OR_DATE,
  ownAddressesOf,
  pagesByFrontMatter,
  plainAddressOf,
} from "./page_addresses.ts";
import type { PathInMount, Spelling } from "./types.ts";

const DATE = /(?<=^|\/)(\d{4})-(\d\d)-(\d\d)[-_]/;

function listOf(entry: Entry | undefined): Entry[] {
  return entry ? [entry] : [];
}

function holdsPages(mount: Mount): boolean {
  return !mount.only && !sharesAddressesWithApp(mount);
}

async function entriesAt(
  { workspace, mount }: PathInMount,
  paths: string[] = [],
): Promise<Entry[]> {
  const entries: Entry[] = [];
  for (const path of paths) {
    entries.push(...listOf(await fileAt(workspace, mount.root, path)));
  }
  return entries;
}

/** A page's `slug` and `id`, from which Docusaurus takes the last name of its address. */
async function lastNamesOf(
  { workspace, mount, path }: PathInMount,
): Promise<string[]> {
  const named = await frontMatterNamesOf(workspace, childOf(mount.root, path));
  return [...named.slug ?? [], ...named.id ?? []];
}

/** The path as it is on disk. A page may lack its ending. */
export const BY_PATH: Spelling = {
  name: "path",
  isPath: true,
  fits: ({ only }) => only !== "front matter",
  async read({ workspace, mount, path }, wantsFolder): Promise<Entry[]> {
    const { root, inner = "", only } = mount;
    const exact = await locateLinked(workspace, root, childOf(inner, path));
    if (exact && !exact.stat.isFolder) return wantsFolder ? [] : [exact];
    if (only) return [];
    return listOf(!wantsFolder && await pageAt(workspace, root, path) || exact);
  },
  write: ({ path }) => [withoutPageEnding(path)],
};

/**
 * The path as a build writes it: `b.md` as `b/` or `b.html`, and a folder's
 * page as its `index`.
 */
const AS_BUILT: Spelling = {
  ...BY_PATH,
  fits: holdsPages,
  async read({ workspace, mount: { root }, path: typed }): Promise<Entry[]> {
    const path = typed.replace(/\.html$/, "");
    return listOf(
      (isPage(path) ? await fileAt(workspace, root, path) : undefined) ??
        await pageAt(workspace, root, path) ??
        (nameOf(path) === "index"
          ? await indexPageIn(workspace, root, parentOf(path))
          : undefined),
    );
  },
};

/**
 * A page's `slug` or `id` in place of its file's name. Such a link is dead on
 * GitHub, so it counts only in a site. It reads the pages of one folder.
 */
const BY_LAST_NAME: Spelling = {
  name: "front matter",
  isInFrontMatter: true,
  fits: (mount) => holdsPages(mount) && isInSite(mount),
  async read(asked): Promise<Entry[]> {
    const { workspace, mount: { root } } = asked;
    const wanted = asked.path.replace(/\.html$/, "");
    const folder = await locateLinked(workspace, root, parentOf(wanted));
    if (!folder?.stat.isFolder) return [];
    const { files } = await listOrNothing(workspace, root, folder.path);
    for (const name of files.filter(isPage)) {
      const path = childOf(folder.path, name);
      if ((await lastNamesOf({ ...asked, path })).includes(nameOf(wanted))) {
        return await entriesAt(asked, [path]);
      }
    }
    return [];
  },
  write: async (asked) =>
    (await lastNamesOf(asked)).map((name) =>
      childOf(parentOf(asked.path), name)
    ),
};

/** A spelling that generators make of a page's path without its ending, whatever the letter case. */
export function respelled(
  name: string,
  respell: (plain: string) => string,
): Spelling {
  const pagesByAddress = perFileList((paths) => {
    const pages = paths.filter(isPageSource);
    return Map.groupBy(
      pages,
      (path) => foldAddress(respell(plainAddressOf(path))),
    );
  });
  return {
    name,
    isLenient: true,
    fits: ({ only }) => !only,
    async read(asked): Promise<Entry[]> {
      const table = await pagesByAddress(asked.workspace, asked.mount.root);
      // With its ending, a path may differ from the page's only in letter case.
      const fits = (path: string): boolean =>
        !isPage(asked.path) || foldName(path) === foldName(asked.path);
      const plain = isPage(asked.path)
        ? plainAddressOf(asked.path)
        : asked.path;
      return await entriesAt(
        asked,
        table.get(foldAddress(plain))?.filter(fits),
      );
    },
    write: ({ path }) => [respell(plainAddressOf(path))],
  };
}

/** Any address that a page's front matter gives it. It reads every page of the mount. */
const BY_FRONT_MATTER: Spelling = {
  name: "front matter",
  isInFrontMatter: true,
  isLenient: true,
  fits: ({ only }) => only !== "files",
  async read(asked): Promise<Entry[]> {
    // A file's own name is no address that front matter gives.
    if (isPage(asked.path) || isMedia(asked.path)) return [];
    const table = await pagesByFrontMatter(asked.workspace, asked.mount.root);
    return await entriesAt(asked, table.get(foldAddress(asked.path)));
  },
  write: ({ workspace, mount, path }) =>
    ownAddressesOf(workspace, mount.root, path),
};

/**
 * All spellings. A new one needs only a row here to work in `check`, `--fix`,
 * `move` and `init`.
 */
export const SPELLINGS: Spelling[] = [
  BY_PATH,
  AS_BUILT,
  BY_LAST_NAME,
  respelled("any case", (plain) => plain),
  {
    ...respelled("unnumbered", (plain) => plain.replace(NUMBER_OR_DATE, "")),
    isUsual: true,
  },
  respelled("dated", (plain) => plain.replace(DATE, "$1/$2/$3/")),
  respelled(
    "as its folder",
    (plain) =>
      nameOf(plain) === nameOf(parentOf(plain)) ? parentOf(plain) : plain,
  ),
  respelled("hyphenated", (plain) => plain.replaceAll(" ", "-")),
  BY_FRONT_MATTER,
];

/**
 * Every path from `root` by which some spelling names a file, with no ending.
 * None, if no generator makes a page of it. Without `readsPage`, front matter
 * does not count.
 */
export async function spellingsOfFile(
  workspace: Workspace,
  file: string,
  { root = "/", readsPage = true } = {},
): Promise<string[]> {
  const path = pathWithin(root, file)!;
  const asked = { workspace, mount: { root, base: "/" }, path };
  const all = new Set<string>();
  const rows = isPageSource(path) ? SPELLINGS : [];
  for (const { write, isInFrontMatter } of rows) {
    if (isInFrontMatter && !(readsPage && isPage(path))) continue;
    for (const written of await write(asked)) all.add(written);
  }
  return [...all];
}
