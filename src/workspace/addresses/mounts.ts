/** The folders in which a link may end, each at its address. */

import {
  childOf,
  folderUrlOf,
  nameOf,
  pathOfUrl,
  pathWithin,
} from "../files/paths.ts";
import { baseOf, type Mount, type Scope } from "../scope.ts";
import { isRemote } from "./urls.ts";

const STATIC_FOLDERS = ["public", "static"];

/**
 * The path in the folder that a URL's path names, if it is under the base. The
 * base must be spelt as it is, so that an app's guard sees what we see.
 */
export function pathUnder(
  { base }: Pick<Mount, "base">,
  pathname: string,
): string | undefined {
  return `${pathname}/`.startsWith(base)
    ? pathOfUrl(pathname.slice(base.length))
    : undefined;
}

export function folderOf({ root, inner = "" }: Mount): string {
  return childOf(root, inner);
}

/** Whether the folder is said to be a part of a site. */
export function isInSite({ base, staticRoot }: Mount): boolean {
  return base !== "/" || staticRoot !== undefined;
}

/** Whether an app may answer for any address, also under the base. */
export function sharesAddressesWithApp({ base, hasApp }: Mount): boolean {
  return base === "/" && hasApp === true;
}

/** A mount, its static folders, and all those again under its folder's name, as "/docs/a" in a folder named "docs". */
function implied(mount: Mount): Mount[] {
  const { root, base, staticRoot } = mount;
  const statics: Mount[] = staticRoot
    ? [{ root: staticRoot, base: "/", only: "files" }]
    : [];
  if (sharesAddressesWithApp(mount)) return [mount, ...statics];
  for (const inner of isInSite(mount) ? [] : STATIC_FOLDERS) {
    statics.push({ root, inner, base, only: "files" });
  }
  const again = [mount, ...statics].filter((one) => one.base === base).map((
    one,
  ) => ({ ...one, base: folderUrlOf(base, nameOf(root)), sameAs: base }));
  return [mount, ...statics, ...again];
}

const knownImplied = new WeakMap<Mount, Mount[]>();

/** A mount and those that it implies, worked out once for each mount. */
export function withImplied(mount: Mount): Mount[] {
  if (!knownImplied.has(mount)) knownImplied.set(mount, implied(mount));
  return knownImplied.get(mount)!;
}

/** The site, for a page outside its root. */
export function siteBeside({ config, isRootSet }: Scope): Mount | undefined {
  const { root, staticRoot, settings } = config;
  return root && !isRootSet
    ? { root, staticRoot, base: baseOf(settings.site.base) }
    : undefined;
}

/** Those of `check.mounts` that are on this site, the longest address last. */
export function namedMounts({ config }: Scope): Mount[] {
  return config.mounts.filter(({ address }) => !isRemote(address))
    .map(({ address, folder }) => ({ root: folder, base: baseOf(address) }))
    .sort((left, right) => left.base.length - right.base.length);
}

/** Those whose address is a whole URL, the longest first. */
export function wholeUrlMounts({ config }: Scope): Mount[] {
  return config.mounts.flatMap(({ address, folder }) => {
    const url = URL.parse(address);
    return url
      ? [{ root: folder, base: baseOf(url.pathname), origin: url.origin }]
      : [];
  }).sort((left, right) => right.base.length - left.base.length);
}

/** The page's own, the site beside it, and those that are named. */
export function mountsOf(scope: Scope): Mount[] {
  const site = siteBeside(scope);
  return [scope, ...site ? [site] : [], ...namedMounts(scope)];
}

/** The innermost that holds a page. */
export function mountOf(scope: Scope, page: string): Mount {
  return mountsOf(scope)
    .filter(({ root }) => pathWithin(root, page) !== undefined)
    .sort((left, right) => right.root.length - left.root.length)[0] ?? scope;
}
