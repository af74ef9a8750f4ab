/** Finds the pages and the headings that a page's wiki links name. */

import { slug } from "github-slugger";
import type { Heading } from "../../render/types.ts";
import { encodeNames } from "../../rules/encode_url.ts";
import { foldName } from "../../shape/names.ts";
import { unlessUnreadable } from "../files/files.ts";
import { isListed } from "../files/locate.ts";
import { indexOf, perFileList } from "../files/page_index.ts";
import {
  childOf,
  isPage,
  nameOf,
  parentOf,
  pathWithin,
  relativePath,
} from "../files/paths.ts";
import { frontMatterOf } from "../pages/front_matter.ts";
import { headingsIn, headingsOf } from "../pages/page_headings.ts";
import { type Query, untilChange, type Workspace } from "../workspace.ts";
import {
  aliasesIn,
  createPageFinder,
  nearestFirst,
  type PageFinder,
} from "./find_page.ts";
import type { Finder } from "./finder.ts";

/** The look-up of wiki names under a root. */
export const finderFor: Query<Promise<PageFinder>> = perFileList(
  createPageFinder,
);

/** The last part of `whole`, or else all of it, if that finds the file at `path` from the page at `from`. */
export function shortestWikiName(
  findPaths: PageFinder,
  whole: string,
  path: string,
  from: string,
): string | undefined {
  return [nameOf(whole), whole].find((name) =>
    !/[[\]|#]/.test(name) && findPaths(name, from)[0] === path
  );
}

/** The pages that have each alias. It reads every page. */
const aliasesUnder = untilChange(async (workspace, root) => {
  const pages = new Map<string, string[]>();
  for (const path of (await indexOf(workspace, root)).pages()) {
    const frontMatter = frontMatterOf(workspace, childOf(root, path));
    for (
      const name of aliasesIn((await unlessUnreadable(frontMatter))?.data ?? {})
    ) {
      pages.set(name, [...pages.get(name) ?? [], path]);
    }
  }
  return pages;
});

/** The id of the first heading that has the last of these names, under headings with the others. */
function idUnder(headings: Heading[], names: string[]): string | undefined {
  const wanted = names.map((name) => slug(name));
  const isNamed = ({ text, id }: Heading, name: string | undefined): boolean =>
    name === slug(text) || name === id;
  const open: Heading[] = [];
  for (const heading of headings) {
    while ((open.at(-1)?.level ?? 0) >= heading.level) open.pop();
    let found = 0;
    for (const outer of open) {
      if (found < wanted.length - 1 && isNamed(outer, wanted[found])) found++;
    }
    if (found === wanted.length - 1 && isNamed(heading, wanted[found])) {
      return heading.id;
    }
    open.push(heading);
  }
}

/**
 * Makes the look-ups for one page's wiki links. `page` takes a name, and gives
 * a URL. `heading` takes the JSON of a name and the headings on the way, and
 * gives an id. `text` stands in for the page's own.
 */
export async function wikiFinders(
  workspace: Workspace,
  root: string,
  file: string,
  text: string | undefined,
): Promise<{ page: Finder; heading: Finder }> {
  const from = pathWithin(root, file) ?? "";
  const findPaths = await finderFor(workspace, root);
  const hidden = new Set<string>();
  const headings = new Map<string, Heading[] | undefined>();
  let aliases: Map<string, string[]> | undefined;

  function pathOf(name: string): string | undefined {
    const isShown = (path: string): boolean => !hidden.has(path);
    return findPaths(name, from).find(isShown) ??
      nearestFirst(
        name.includes("#") ? [] : aliases?.get(foldName(name)) ?? [],
        from,
      ).find(isShown);
  }

  const page: Required<Finder> = {
    answer(name): string | undefined {
      const path = pathOf(name);
      return path && encodeNames(relativePath(parentOf(from), path));
    },
    async readFor(name): Promise<void> {
      for (;;) {
        const path = pathOf(name);
        if (path === undefined) {
          if (aliases || name.includes("#")) return;
          aliases = await aliasesUnder(workspace, root);
        } else if (await isListed(workspace, childOf(root, path))) return;
        else hidden.add(path);
      }
    },
  };

  async function headingsNamed(name: string): Promise<Heading[] | undefined> {
    if (name === "" && text !== undefined) {
      return await unlessUnreadable(headingsIn(workspace, { file, text }));
    }
    if (name !== "") await page.readFor(name);
    const path = name === "" ? from : pathOf(name);
    return path && isPage(path)
      ? await unlessUnreadable(headingsOf(workspace, childOf(root, path)))
      : undefined;
  }

  const heading: Finder = {
    answer(question): string | undefined {
      const [name = "", ...names]: string[] = JSON.parse(question);
      const known = headings.get(name);
      return known ? idUnder(known, names) : slug(names.at(-1)!);
    },
    async readFor(question): Promise<void> {
      const [name = ""]: string[] = JSON.parse(question);
      if (!headings.has(name)) headings.set(name, await headingsNamed(name));
    },
  };
  return { page, heading };
}
