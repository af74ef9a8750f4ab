/** The places at which a URL may begin, in the order in which they are tried. */

import { encodeNames } from "../../rules/encode_url.ts";
import {
  childOf,
  decodeName,
  isIndexPage,
  isMedia,
  isPage,
  joinPath,
  nameOf,
  parentOf,
  pathOfUrl,
  pathWithin,
  relativePath,
  upward,
  urlOf,
  withoutPageEnding,
} from "../files/paths.ts";
import { projectOf, settingsOf } from "../generators/find.ts";
import { repositoryOf } from "../git/checkout.ts";
import type { Mount } from "../scope.ts";
import {
  isInSite,
  mountOf,
  mountsOf,
  namedMounts,
  pathUnder,
  sharesAddressesWithApp,
  siteBeside,
  wholeUrlMounts,
  withImplied,
} from "./mounts.ts";
import { ownAddressesOf } from "./page_addresses.ts";
import type { PageInScope, Start, Way } from "./types.ts";
import { fileBeyond, hasFileEnding, isRelative, isRemote } from "./urls.ts";

/**
 * The start of a URL with which Docusaurus, VitePress, Astro and Zola name a
 * folder of their project.
 */
export const PROJECT_ALIAS: RegExp = /^(?:@site|@|~)\//;
const ORIGIN = "http://pages.invalid";
const PLAIN_ADDRESS = /^(?:\/[\w-][\w.-]*)+\/?$/;

export function isLenient({ scope }: PageInScope): boolean {
  return scope.config.settings.check.lenient;
}

/** The path that a browser at `address` would ask for. */
function pathnameOf(typed: string, address: string): string {
  if (PLAIN_ADDRESS.test(typed)) return typed;
  return URL.parse(typed, ORIGIN + address)?.pathname ?? "\0";
}

/**
 * The relative URL from a folder to a file. It goes by way of the file's
 * folder, since a page with no ending may have the name of a folder on the way.
 */
function wayTo(folder: string, file: string, isFolder: boolean): string {
  if (isFolder) return encodeNames(relativePath(folder, file));
  const way = relativePath(folder, parentOf(file));
  return encodeNames(childOf(way, nameOf(file)));
}

/** Reads a relative URL as a path on disk, from `folder`. */
function onDisk(mount: Mount, folder: string, owns: boolean): Way {
  return {
    mount,
    owns,
    read(typed): string | undefined {
      const names = typed.split("/").map(decodeName);
      if (names.some((name) => /[/\0]/.test(name))) return undefined;
      return pathWithin(mount.root, joinPath(folder, names.join("/")));
    },
    write: (path, isFolder) =>
      wayTo(folder, childOf(mount.root, path), isFolder),
  };
}

/** Reads a relative URL as a browser would, from the page at `address`. */
function fromAddress(mount: Mount, address: string, owns = false): Way {
  const decoded = (url: string): string => `/${pathOfUrl(url) ?? ""}`;
  const folder = decoded(address.replace(/[^/]*$/, ""));
  return {
    mount,
    owns,
    read: (typed) => pathUnder(mount, pathnameOf(typed, address)),
    write: (path, isFolder) =>
      wayTo(folder, childOf(decoded(mount.base), path), isFolder),
  };
}

/** Reads a URL that starts with the mount's address, after its origin if it has one. */
function fromTop(mount: Mount, owns: boolean): Way {
  return {
    mount,
    owns,
    read: (typed) => pathUnder(mount, pathnameOf(typed, "/")),
    write: (path) => (mount.origin ?? "") + urlOf(mount.base, path),
  };
}

/** Reads what follows `lead` in a URL as a path in the mount's folder. */
function after(lead: string, mount: Mount): Way {
  return {
    mount,
    owns: false,
    read: (typed) => pathOfUrl(typed.slice(lead.length)),
    write: (path) => urlOf(lead, path),
  };
}

/**
 * The further mounts that `lenient` allows. A generator also shows a static
 * folder's pages, and front matter may give an address outside the base.
 */
function lenientMounts({ scope }: PageInScope): Mount[] {
  const { staticRoot: root } = scope;
  return [
    ...root ? [{ root, base: "/" }] : [],
    ...mountsOf(scope).filter(({ base }) => base !== "/")
      .map(({ root }): Mount => ({ root, base: "/", only: "front matter" })),
  ];
}

/** The mounts in which a relative URL may end, if it starts at an address. */
function mountsAround(from: PageInScope): Mount[] {
  const [mounts, more] = isLenient(from)
    ? [mountsOf(from.scope), lenientMounts(from)]
    : [[from.scope], []];
  return [...mounts.flatMap(withImplied), ...more].filter((one) => !one.sameAs);
}

function waysFrom(from: PageInScope, addresses: string[]): Way[] {
  const mounts = mountsAround(from);
  return [...new Set(addresses)].flatMap((address) =>
    mounts.map((mount) => fromAddress(mount, address))
  );
}

/** The page's address with its ending, and with neither that nor an index page's name. */
function addressesOf(from: PageInScope): { whole: string; bare: string } {
  const { scope, page } = from;
  const { root, base } = isLenient(from) ? mountOf(scope, page) : scope;
  const path = pathWithin(root, page) ?? "";
  const bare = isIndexPage(path) ? parentOf(path) : withoutPageEnding(path);
  return { whole: urlOf(base, path), bare: urlOf(base, bare) };
}

/**
 * Whether a link is relative and has no page's ending. Generators read a link
 * with such an ending as a path among the files.
 */
function isAddress(_: PageInScope, typed: string): boolean {
  return isRelative(typed) && !isPage(typed);
}

/** Whether a page outside the root links as the site's own pages do, and not as on GitHub. */
function linksAsInSite(from: PageInScope, typed: string): boolean {
  const { scope, page } = from;
  return !scope.isRootSet && !hasFileEnding(typed) &&
    (isLenient(from) ||
      namedMounts(scope).some(({ root }) => pathWithin(root, page)));
}

/**
 * Whether a link from a page outside the root lies outside the site's base, and
 * so is the app's.
 */
function linksToApp(from: PageInScope, typed: string): boolean {
  const site = siteBeside(from.scope);
  return site !== undefined && linksAsInSite(from, typed) &&
    pathUnder(site, pathnameOf(typed, "/")) === undefined;
}

/**
 * Whether a link from a page outside the root lies under a mount's address. A
 * folder of the repository that has this path is then not meant.
 */
function linksToMount(from: PageInScope, typed: string): boolean {
  return linksAsInSite(from, typed) &&
    namedMounts(from.scope).some((mount) =>
      mount.base !== "/" &&
      pathUnder(mount, pathnameOf(typed, "/")) !== undefined
    );
}

/** A relative URL starts at its page's folder. */
export const PAGE: Start = {
  name: "page",
  fits: (_, typed) => isRelative(typed),
  async ways({ workspace, scope, page }, typed): Promise<Way[]> {
    const folder = parentOf(page);
    const inside = onDisk(scope, folder, !sharesAddressesWithApp(scope));
    const top = await repositoryOf(workspace, scope.config, folder);
    if (!top || top === scope.root) return [inside];
    // In a site, "../pricing" is a page of the app.
    const mayBeApp = isInSite(scope) && !hasFileEnding(typed);
    const outside = onDisk({ root: top, base: "/" }, folder, !mayBeApp);
    const read = (url: string): string | undefined =>
      inside.read(url) === undefined ? outside.read(url) : undefined;
    return [inside, { ...outside, read }];
  },
};

/** A URL such as `/guide/a` starts at the top of the site. */
export const TOP: Start = {
  name: "top",
  fits: (_, typed) => typed[0] === "/" && !isRemote(typed),
  ways(from, typed): Way[] {
    const { scope } = from;
    const isOwn = !sharesAddressesWithApp(scope) &&
      pathUnder(scope, pathnameOf(typed, "/")) !== undefined;
    // A further folder at "/" does not say that there is no app.
    const owns = (mount: Mount): boolean =>
      mount === scope
        ? isOwn && !linksToApp(from, typed)
        : isOwn || mount.base !== "/";
    const mounts = mountsOf(scope).filter((mount) =>
      mount !== scope || !linksToMount(from, typed)
    );
    const ways = mounts.flatMap((mount) =>
      withImplied(mount).map((one) =>
        // The app may have any page, but its pictures are in the static folder.
        fromTop(
          one,
          one === mount
            ? owns(one)
            : one.root === scope.staticRoot && isMedia(typed) && !isOwn,
        )
      )
    );
    const more = isLenient(from) ? lenientMounts(from) : [];
    return [...ways, ...more.map((mount) => fromTop(mount, false))];
  },
};

/** A URL with a host starts at the mount that has its address. */
export const WHOLE_URL: Start = {
  name: "whole URL",
  fits: ({ scope }, typed) => scope.config.mounts.length > 0 && isRemote(typed),
  ways(from, typed): Way[] {
    const origin = URL.parse(typed)?.origin;
    const { root, staticRoot } = from.scope.config;
    return wholeUrlMounts(from.scope).filter((one) => one.origin === origin)
      .flatMap((mount) => {
        // On the site's own host, its other folders are there too.
        const others = mount.root === root && root !== from.scope.config.folder
          ? [
            ...namedMounts(from.scope),
            ...staticRoot ? [{ root: staticRoot, base: "/" }] : [],
          ]
          : [];
        return [
          fromTop(mount, true),
          ...others.map((one) => fromTop({ ...one, origin }, false)),
        ];
      });
  },
};

/** A URL such as `@site/a.md` starts at some folder above the page. */
export const PROJECT: Start = {
  name: "a folder above the page",
  // Docusaurus looks for "/a.md" in the folder of the page's own version or language.
  fits: (from, typed) =>
    isLenient(from) &&
    (PROJECT_ALIAS.test(typed) || (TOP.fits(from, typed) && isPage(typed))),
  ways({ scope, page }, typed): Way[] {
    const lead = PROJECT_ALIAS.exec(typed)?.[0] ?? "/";
    return upward(parentOf(page))
      .filter((root) => pathWithin(scope.top, root) !== undefined)
      .map((root) => after(lead, { root, base: "/" }));
  },
};

export const STARTS: Start[] = [
  PAGE,
  TOP,
  WHOLE_URL,
  {
    name: "the page's address",
    fits: (from, typed) =>
      isAddress(from, typed) &&
      (isLenient(from) || !fileBeyond(from.scope.root, from.page, typed)),
    ways(from, typed): Way[] {
      const { whole } = addressesOf(from);
      const own = mountOf(from.scope, from.page);
      // In the page's own folder, the start above has looked.
      return mountsAround(from)
        .filter((mount) => mount !== from.scope || own !== from.scope)
        .map((mount) =>
          fromAddress(
            mount,
            whole,
            sharesAddressesWithApp(from.scope) && mount.only === "files" &&
              isMedia(typed),
          )
        );
    },
  },
  {
    name: "the top, by a bare path",
    fits: (_, typed) => isRelative(typed) && isPage(typed),
    ways({ scope, page }): Way[] {
      const { lenient } = scope.config.settings.check;
      return [...new Set([scope, lenient ? mountOf(scope, page) : scope])]
        .filter(isInSite).map((mount) => after("", mount));
    },
  },
  PROJECT,
  {
    // A repository may hold several sites, and the configuration describes one.
    name: "the top of the page's own site",
    fits: (from, typed) => isLenient(from) && TOP.fits(from, typed),
    async ways({ workspace, scope, page }): Promise<Way[]> {
      const project = await projectOf(workspace, page);
      if (!project) return [];
      const { pages, static: files } = await settingsOf(workspace, project);
      const isOther = pages && pathWithin(pages, page) !== undefined &&
        pathWithin(project.folder, scope.config.root ?? scope.root) ===
          undefined;
      const mounts: Mount[] = !isOther ? [] : [
        { root: pages, base: "/" },
        ...files ? [{ root: files, base: "/", only: "files" as const }] : [],
      ];
      return mounts.map((mount) => fromTop(mount, false));
    },
  },
  {
    name: "the page as a folder",
    fits: (from, typed) => isLenient(from) && isAddress(from, typed),
    ways: (from) =>
      waysFrom(from, [addressesOf(from).bare.replace(/\/?$/, "/")]),
  },
  {
    name: "an index page as a file",
    fits: (from, typed) =>
      (isLenient(from) || isInSite(from.scope)) && isAddress(from, typed) &&
      isIndexPage(from.page),
    ways: (from) => waysFrom(from, [addressesOf(from).bare]),
  },
  {
    name: "an address in the page's front matter",
    fits: (from, typed) => isLenient(from) && isAddress(from, typed),
    async ways(from): Promise<Way[]> {
      const { root, base } = mountOf(from.scope, from.page);
      const path = pathWithin(root, from.page) ?? "";
      const named = await ownAddressesOf(from.workspace, root, path);
      return waysFrom(
        from,
        named.flatMap((one) => [urlOf(base, one), urlOf("/", one)])
          .flatMap((url) => [url, url.replace(/\/?$/, "/")]),
      );
    },
  },
];
