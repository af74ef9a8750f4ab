/** Every page that is served. */

import { unlessUnreadable } from "../workspace/files/files.ts";
import { locate } from "../workspace/files/locate.ts";
import { indexOf } from "../workspace/files/page_index.ts";
import { frontMatterOf } from "../workspace/pages/front_matter.ts";
import { servedMount } from "../workspace/scope.ts";
import type { Server } from "../serving/server.ts";
import { pageTitle, pageUrl } from "../serving/titles.ts";
import type { Site } from "./types.ts";

type ListedPage = Awaited<ReturnType<Site["pages"]>>[number];

/** All the pages that the site serves. It walks the folder, and leaves out a page that cannot be read. */
export async function listPages(server: Server): Promise<ListedPage[]> {
  const { workspace } = server;
  const mount = await servedMount(workspace);

  async function describe(path: string): Promise<ListedPage | undefined> {
    const page = await locate(workspace, mount.root, path);
    if (!page) return undefined;
    const { data } = await frontMatterOf(workspace, page.file);
    return {
      path,
      url: await pageUrl({ server, mount, takesEitherSlash: false }, path),
      title: await pageTitle(workspace, page.file),
      frontMatter: structuredClone(data),
    };
  }

  const pages: ListedPage[] = [];
  for (const path of (await indexOf(workspace, mount.root)).pages()) {
    const page = await unlessUnreadable(describe(path));
    if (page) pages.push(page);
  }
  return pages;
}
