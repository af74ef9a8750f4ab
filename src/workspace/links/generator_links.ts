/** The page that a link means, if it was written for a site generator. */

import { unlessUnreadable } from "../files/files.ts";
import { indexPageIn, listOrNothing } from "../files/listing.ts";
import { type Entry, fileAt, locateLinked, pageAt } from "../files/locate.ts";
import { childOf, isPage, nameOf, parentOf } from "../files/paths.ts";
import { frontMatterOf } from "../front_matter.ts";
import type { Workspace } from "../workspace.ts";

/** Docusaurus takes the last name of a page's URL from its `id` or `slug`. */
async function findByName(
  workspace: Workspace,
  root: string,
  path: string,
): Promise<Entry | undefined> {
  const folder = await locateLinked(workspace, root, parentOf(path));
  if (!folder?.stat.isFolder) return undefined;
  const { files } = await listOrNothing(workspace, root, folder.path);
  for (const name of files.filter(isPage)) {
    const frontMatter = frontMatterOf(workspace, childOf(folder.file, name));
    const { id, slug } = (await unlessUnreadable(frontMatter))?.data ?? {};
    if (
      [id, slug].some((own) =>
        own !== undefined && String(own) === nameOf(path)
      )
    ) {
      return await fileAt(workspace, root, childOf(folder.path, name));
    }
  }
}

/**
 * The forms that only some generators take are dead on GitHub, so they count
 * only if the folder is said to be a part of a site.
 */
export async function followGeneratorLink(
  workspace: Workspace,
  root: string,
  asked: string,
  isSite: boolean,
): Promise<Entry | undefined> {
  // "b.md" as "b/" or "b.html".
  const path = asked.replace(/\.html$/, "");
  const page =
    (isPage(path) ? await fileAt(workspace, root, path) : undefined) ??
      await pageAt(workspace, root, path) ??
      (nameOf(path) === "index"
        ? await indexPageIn(workspace, root, parentOf(path))
        : undefined);
  if (page || !isSite) return page;

  const names = path.split("/");
  for (let at = 1; at < names.length; at++) {
    // Docusaurus also looks for a file from the top. And where "a/index.md"
    // is served as "/a", it links to its neighbour as "a/b".
    const found = isPage(path)
      ? await fileAt(workspace, root, names.slice(at).join("/"))
      : names[at] === names[at - 1] &&
        await pageAt(workspace, root, names.toSpliced(at, 1).join("/"));
    if (found) return found;
  }
  return await findByName(workspace, root, path);
}
