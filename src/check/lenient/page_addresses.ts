/** The addresses that common generators give a page. All are in lower case, with no ending and no `/` at either end. */

import { PAGE_ENDING } from "../../rules/presets/wiki.ts";
import { unlessUnreadable } from "../../workspace/files/files.ts";
import { indexOf, perFileList } from "../../workspace/files/page_index.ts";
import {
  childOf,
  decodeName,
  isIndexPage,
  joinPath,
  parentOf,
} from "../../workspace/files/paths.ts";
import { textOf } from "../../workspace/files/text.ts";
import { frontMatterIn } from "../../workspace/front_matter.ts";
import { foldName } from "../../workspace/links/find_page.ts";
import {
  perVersion,
  type Query,
  untilChange,
  type Workspace,
} from "../../workspace/workspace.ts";

/** Generators make pages of these too. */
const SOURCE_ENDING =
  /\.(?:md|markdown|mdx|mdoc|html?|njk|liquid|astro|vue|svelte|[jt]sx|rst|adoc|ipynb|[qr]md)$/i;
const DATE = /(?<=^|\/)(\d{4})-(\d\d)-(\d\d)[-_]/;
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

/** Those that come from a file's path. None, if no generator makes a page of it. */
export function addressesOfPath(path: string): string[] {
  if (!SOURCE_ENDING.test(path)) return [];
  const plain = foldAddress(
    isIndexPage(path) ? parentOf(path) : path.replace(SOURCE_ENDING, ""),
  );
  return [
    ...new Set([
      plain,
      plain.replace(NUMBER_OR_DATE, ""),
      plain.replace(DATE, "$1/$2/$3/"),
      plain.replaceAll(" ", "-"),
    ]),
  ];
}

/** As its front matter has them. */
const namedAddressesOf = perVersion(async (workspace, file) => {
  const text = await textOf(workspace, file);
  if (!HAS_ADDRESS_KEY.test(text)) return [];
  const { data } = await frontMatterIn(text);
  return ADDRESS_KEYS.flatMap((key) => data[key] ?? [])
    .filter((value) => typeof value === "string" || typeof value === "number")
    .map((value) => decodeName(String(value)));
});

/** Those that a page's front matter gives it, from the root or from the top of the site. */
export async function ownAddressesOf(
  workspace: Workspace,
  root: string,
  path: string,
): Promise<string[]> {
  const named = await unlessUnreadable(
    namedAddressesOf(workspace, childOf(root, path)),
  );
  const folder = parentOf(path);
  const folders = new Set([
    folder,
    folder.replace(NUMBER_OR_DATE, ""),
    // An index page's slug takes the place of its folder's name.
    isIndexPage(path) ? parentOf(folder) : folder,
  ]);
  return (named ?? []).flatMap((name) =>
    name[0] === "/"
      ? [name]
      : [...folders].map((one) => joinPath(one, name)).concat(
        // Jekyll reads "a/b" from the top.
        name.includes("/") ? name : [],
      )
  ).map(foldAddress);
}

/** Each address has the paths of its pages. */
type Table = Map<string, string[]>;

function add(table: Table, addresses: string[], path: string): void {
  for (const address of new Set(addresses)) {
    if (!table.has(address)) table.set(address, []);
    table.get(address)!.push(path);
  }
}

/** It also has each page under its whole name, with the ending. */
export const pagesByPath: Query<Promise<Table>> = perFileList((paths) => {
  const table: Table = new Map();
  for (const path of paths) {
    const whole = PAGE_ENDING.test(path) ? [foldName(path)] : [];
    add(table, [...addressesOfPath(path), ...whole], path);
  }
  return table;
});

/** It reads every page under the root. */
export const pagesByFrontMatter = untilChange(
  async (workspace, root: string) => {
    const table: Table = new Map();
    for (const path of (await indexOf(workspace, root)).pages()) {
      add(table, await ownAddressesOf(workspace, root, path), path);
    }
    return table;
  },
);
