/**
 * Some folders are built apart and served side by side, as the editions of a book
 * are. Their pages link to each other as `../intro.html`, which no folder on disk explains.
 */

import { isRelative, splitUrl } from "../../workspace/addresses/urls.ts";
import {
  isPage,
  nameOf,
  parentOf,
  pathWithin,
  withoutPageEnding,
} from "../../workspace/files/paths.ts";
import type { Layout } from "../../check/layout/choose_layout.ts";
import type { JudgedLink } from "./surveyed_pages.ts";

const LEAST_PAGES = 10;
const BUILT_PAGE = /^(\.\.\/)?([^/]+)\.html$/;

/** The layout with an address for each such folder. `paths` are the files under `top`, and the links were `judged` strictly. */
export function withSiblingBooks(
  layout: Layout,
  top: string,
  paths: readonly string[],
  judged: JudgedLink[],
): Layout {
  const foldersByName = Map.groupBy(
    paths.filter(isPage),
    (path) => nameOf(withoutPageEnding(path)),
  );
  const links = judged.flatMap(({ page, link: { url }, verdict }) => {
    const [, up, name] = isRelative(url) && BUILT_PAGE.exec(splitUrl(url)[0]) ||
      [];
    const folder = parentOf(pathWithin(top, page)!);
    const isDead = verdict?.fault === "missing";
    return name && folder
      ? [{ folder, isBelow: Boolean(up), name, isDead }]
      : [];
  });
  // The older editions have the same names, and link to the one that is current.
  const linking = Map.groupBy(
    links.filter(({ isDead }) => isDead),
    ({ folder }) => folder,
  );
  const isCurrent = (folder: string): boolean =>
    (linking.get(folder)?.length ?? 0) < LEAST_PAGES;
  let { root, mounts } = layout;
  for (
    const own of Map.groupBy(links, (one) => `${one.isBelow} ${one.folder}`)
      .values()
  ) {
    const dead = own.filter(({ isDead }) => isDead);
    const names = new Set(dead.map(({ name }) => name));
    const holders = [...names].flatMap((name) => foldersByName.get(name) ?? []);
    const [[holder, pages] = ["", []]] = [...Map.groupBy(holders, parentOf)]
      .filter(([folder]) => isCurrent(folder))
      .sort(([, left], [, right]) => right.length - left.length);
    // Where many such links are sound, the others are from before a move.
    const isSibling = pages.length >= LEAST_PAGES && holder !== "" &&
      pages.length * 2 > names.size && dead.length * 2 > own.length;
    if (!isSibling || (root ?? holder) !== holder) continue;
    const { folder, isBelow } = own[0]!;
    const address = (layout.base ?? "/") +
      (isBelow ? `${folder.split("/")[0]}/` : "");
    [root, mounts] = [holder, { [address]: folder, ...mounts }];
  }
  return root === layout.root && mounts === layout.mounts
    ? layout
    : { ...layout, root, mounts };
}
