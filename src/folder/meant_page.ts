/** The page that a link means, if it was written for a site generator. */

import { nameOf } from "../rules/find_page.ts";
import {
  childOf,
  type Entry,
  fileAt,
  isPage,
  locate,
  pageAt,
  parentOf,
} from "./paths.ts";

const HEAD_BYTES = 2048;
const OWN_NAME = /^(?:id|slug):[ \t]*["']?([^\s"']+)/gm;

/** What the front matter of a page calls it. */
function namesOf({ diskPath }: Entry): string[] {
  using file = Deno.openSync(diskPath);
  const bytes = new Uint8Array(HEAD_BYTES);
  const head = new TextDecoder().decode(
    bytes.subarray(0, file.readSync(bytes) ?? 0),
  );
  const frontMatter = /^---\r?\n[^]*?(?:\n---|$)/.exec(head)?.[0] ?? "";
  return [...frontMatter.matchAll(OWN_NAME)].map(([, name]) => name!);
}

/** Docusaurus takes the last name of a page's URL from its `id` or `slug`. */
function findByName(root: string, path: string): Entry | undefined {
  const folder = locate(root, parentOf(path));
  try {
    for (const { name } of folder ? Deno.readDirSync(folder.diskPath) : []) {
      const page = isPage(name) && fileAt(root, childOf(folder!.path, name));
      if (page && namesOf(page).includes(nameOf(path))) return page;
    }
  } catch {
    // Not a folder, or closed to us.
  }
}

/**
 * The forms that only some generators take are dead on GitHub, so they count
 * only if the folder is said to be a part of a site.
 */
export function findMeantPage(
  root: string,
  asked: string,
  isSite: boolean,
): Entry | undefined {
  // "b.md" as "b/" or "b.html".
  const path = asked.replace(/\.html$/, "");
  const page = (isPage(path) ? fileAt(root, path) : undefined) ??
    pageAt(root, path) ??
    (nameOf(path) === "index"
      ? fileAt(root, childOf(parentOf(path), "README.md"))
      : undefined);
  if (page || !isSite) return page;

  const names = path.split("/");
  for (let at = 1; at < names.length; at++) {
    // Docusaurus also looks for a file from the top. And where "a/index.md"
    // is served as "/a", it links to its neighbour as "a/b".
    const found = isPage(path)
      ? fileAt(root, names.slice(at).join("/"))
      : names[at] === names[at - 1] &&
        pageAt(root, names.toSpliced(at, 1).join("/"));
    if (found) return found;
  }
  return findByName(root, path);
}
