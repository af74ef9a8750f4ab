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

/** Whether the folder is a part of a site, which a base or a static folder shows. */
export function isInSite({ base, staticRoot }: Mount): boolean {
  return base !== "/" || staticRoot !== undefined;
}

/** Whether an app may answer for any address, also under the base. */
export function sharesAddressesWithApp({ base, hasApp }: Mount): boolean {
  return base === "/" && hasApp === true;
}

/**
 * A mount and its static folders. Each comes again under the root's name, so
 * that `/docs/a` finds `a.md` in a root named `docs`.
 */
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

/** The site's mount, for a page that lies outside the site's root. */
export function siteBeside({ config, isRootSet }: Scope): Mount | undefined {
  const { root, staticRoot, settings } = config;
  return root && !isRootSet
    ? { root, staticRoot, base: baseOf(settings.site.base) }
    : undefined;
}

/** The entries of `check.mounts` whose address is a path, the longest last. */
export function namedMounts({ config }: Scope): Mount[] {
  return config.mounts.filter(({ address }) => !isRemote(address))
    .map(({ address, folder }) => ({ root: folder, base: baseOf(address) }))
    .sort((left, right) => left.base.length - right.base.length);
}

/** The entries of `check.mounts` whose address is a whole URL, the longest first. */
export function wholeUrlMounts({ config }: Scope): Mount[] {
  return config.mounts.flatMap(({ address, folder }) => {
    const url = URL.parse(address);
    return url
      ? [{ root: folder, base: baseOf(url.pathname), origin: url.origin }]
      : [];
  }).sort((left, right) => right.base.length - left.base.length);
}

/**
 * All the mounts that a page may link to: its own, the site beside it, and
 * those in `check.mounts`.
 */
export function mountsOf(scope: Scope): Mount[] {
  const site = siteBeside(scope);
  return [scope, ...site ? [site] : [], ...namedMounts(scope)];
}

/** The innermost mount that holds a page. */
export function mountOf(scope: Scope, page: string): Mount {
  return mountsOf(scope)
    .filter(({ root }) => pathWithin(root, page) !== undefined)
    .sort((left, right) => right.root.length - left.root.length)[0] ?? scope;
}
