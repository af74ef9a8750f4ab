/** Where a link may lead when another generator builds the pages. */

import { PAGE_ENDING } from "../../rules/presets/wiki.ts";
import {
  childOf,
  isIndexPage,
  isMedia,
  isPage,
  joinPath,
  parentOf,
  pathOfUrl,
  pathWithin,
  upward,
  urlOf,
} from "../../workspace/files/paths.ts";
import {
  type Destination,
  followPath,
  isFound,
  splitUrl,
} from "../../workspace/links/follow.ts";
import { pathUnder } from "../../workspace/links/resolve.ts";
import { statOf } from "../../workspace/workspace.ts";
import { allMounts, mountOf } from "../mounts.ts";
import type { PageInScope } from "../subject.ts";
import {
  foldAddress,
  ownAddressesOf,
  pagesByFrontMatter,
  pagesByPath,
} from "./page_addresses.ts";

/** Docusaurus, VitePress, Astro and Zola name a folder of their project so. */
export const PROJECT_ALIAS: RegExp = /^(?:@site|@|~)\//;

function fileDestination(file: string): Destination {
  return { kind: "file", file, page: isPage(file) ? file : undefined };
}

/** The addresses from which a relative link may start. */
async function startsOf(
  { workspace, scope, page }: PageInScope,
): Promise<string[]> {
  const { root, base } = mountOf(scope, page) ?? scope;
  const path = pathWithin(root, page) ?? "";
  const own = isIndexPage(path)
    ? parentOf(path)
    : path.replace(PAGE_ENDING, "");
  const named = await ownAddressesOf(workspace, root, path);
  return [
    urlOf(base, path),
    urlOf(base, own),
    ...named.flatMap((address) => [urlOf(base, address), urlOf("/", address)]),
  ].flatMap((url) => [url, url.replace(/\/?$/, "/")]);
}

async function pathnamesOf(
  subject: PageInScope,
  typed: string,
): Promise<Set<string>> {
  const starts = typed[0] === "/" ? ["/"] : await startsOf(subject);
  return new Set(
    starts.flatMap((start) =>
      URL.parse(typed, `http://pages.invalid${start}`)?.pathname ?? []
    ),
  );
}

/** The likeliest first. Each is worked out only if it is asked for. */
export async function* lenientDestinations(
  subject: PageInScope,
  url: string,
): AsyncGenerator<Destination> {
  const { workspace, scope, page } = subject;
  const [typed] = splitUrl(url);
  if (typed === "") return;
  // Docusaurus looks for "/a.md" in the folder of the page's own version or language.
  if (PROJECT_ALIAS.test(typed) || (typed[0] === "/" && isPage(typed))) {
    const path = pathOfUrl(typed.replace(PROJECT_ALIAS, "")) ?? "";
    const top = scope.config.folder ?? scope.root;
    for (const folder of upward(parentOf(page))) {
      if (pathWithin(top, folder) === undefined) break;
      const file = joinPath(folder, path);
      if (await statOf(workspace, file)) yield fileDestination(file);
    }
  }
  const pathnames = await pathnamesOf(subject, typed);
  const mounts = allMounts(scope);
  for (const pathname of pathnames) {
    for (const mount of mounts) {
      const path = pathUnder(mount, pathname);
      if (path === undefined) continue;
      const found = await followPath(workspace, mount, pathname);
      if (isFound(found)) yield found;
      const table = await pagesByPath(workspace, mount.root);
      for (const one of table.get(foldAddress(path)) ?? []) {
        yield fileDestination(childOf(mount.root, one));
      }
    }
  }
  // A file's own name is no address that front matter gives.
  if (isPage(typed) || isMedia(typed)) return;
  for (const mount of mounts) {
    const table = await pagesByFrontMatter(workspace, mount.root);
    for (const pathname of pathnames) {
      for (
        const path of new Set([pathUnder(mount, pathname), pathOfUrl(pathname)])
      ) {
        for (
          const one of path === undefined
            ? []
            : table.get(foldAddress(path)) ?? []
        ) {
          yield fileDestination(childOf(mount.root, one));
        }
      }
    }
  }
}
