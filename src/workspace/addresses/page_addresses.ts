/** The addresses that common generators give a page. All are in lower case, with no ending and no `/` at either end. */

import { foldName } from "../../shape/names.ts";
import { unlessUnreadable } from "../files/files.ts";
import { indexOf } from "../files/page_index.ts";
import {
  childOf,
  decodeName,
  isIndexPage,
  joinPath,
  parentOf,
} from "../files/paths.ts";
import { textOf } from "../files/text.ts";
import { frontMatterIn } from "../pages/front_matter.ts";
import { perVersion, untilChange, type Workspace } from "../workspace.ts";
import { addTo } from "../../shape/lists.ts";

/** The endings of the files of which some generator makes a page. */
const SOURCE_ENDING =
  /\.(?:md|markdown|mdx|mdoc|html?|njk|liquid|astro|vue|svelte|[jt]sx|rst|adoc|ipynb|[qr]md)$/i;
export const NUMBER_OR_DATE: RegExp =
  /(?<=^|\/)(?:\d{4}-\d\d-\d\d|\d+) *[-_.]+ *(?=[^-_.\s/])/g;
const ADDRESS_KEYS = [
  "id",
  "slug",
  "permalink",
  "url",
  "aliases",
  "redirect_from",
];
const HAS_ADDRESS_KEY = new RegExp(
  `^["']?(?:${ADDRESS_KEYS.join("|")})["']?[ \\t]*[:=]`,
  "m",
);

/** The form in which a link's path is looked up. */
export function foldAddress(path: string): string {
  return foldName(path).replace(/\.html?$/, "").replace(/(?:^|\/)index$/, "")
    .replace(/^\/+|\/+$/g, "");
}

/** A file's path, without its ending or an index page's name, in its own letter case. */
export function plainAddressOf(path: string): string {
  return isIndexPage(path)
    ? parentOf(path)
    : path.replace(SOURCE_ENDING, "").replace(/(?:^|\/)index$/, "");
}

/** Whether some generator makes a page of such a file. */
export function isPageSource(path: string): boolean {
  return SOURCE_ENDING.test(path);
}

const namesByKey = perVersion(async (workspace, file) => {
  const text = await textOf(workspace, file);
  const { data = {} } = HAS_ADDRESS_KEY.test(text)
    ? await frontMatterIn(text)
    : {};
  return Object.fromEntries(ADDRESS_KEYS.map((key) => [
    key,
    [data[key]].flat()
      .filter((value) => typeof value === "string" || typeof value === "number")
      .map((value) => decodeName(String(value))),
  ]));
});

/** The names that a page gives itself, by their key in its front matter. */
export async function frontMatterNamesOf(
  workspace: Workspace,
  file: string,
): Promise<Partial<Record<string, string[]>>> {
  return await unlessUnreadable(namesByKey(workspace, file)) ?? {};
}

/**
 * The addresses that a page's front matter gives it, from the root or from the
 * top of the site.
 */
export async function ownAddressesOf(
  workspace: Workspace,
  root: string,
  path: string,
): Promise<string[]> {
  const named = await frontMatterNamesOf(workspace, childOf(root, path));
  const folder = parentOf(path);
  const folders = new Set([
    folder.replace(NUMBER_OR_DATE, ""),
    folder,
    // An index page's slug takes the place of its folder's name.
    isIndexPage(path) ? parentOf(folder) : folder,
  ]);
  return ADDRESS_KEYS.flatMap((key) => named[key] ?? []).flatMap((name) =>
    name[0] === "/"
      ? [name]
      : [...folders].map((one) => joinPath(one, name)).concat(
        // Jekyll reads "a/b" from the top.
        name.includes("/") ? name : [],
      )
  ).map(foldAddress);
}

/** The paths of the pages, by their address. */
type Table = Map<string, string[]>;

/** The pages by the addresses that their front matter gives them. It reads every page under the root. */
export const pagesByFrontMatter = untilChange(
  async (workspace, root: string) => {
    const table: Table = new Map();
    for (const path of (await indexOf(workspace, root)).pages()) {
      const addresses = await ownAddressesOf(workspace, root, path);
      for (const address of new Set(addresses)) addTo(table, address, path);
    }
    return table;
  },
);
