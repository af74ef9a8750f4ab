/** The folders in which a link that starts with `/` may end. */

import { pathWithin } from "../workspace/files/paths.ts";
import { baseOf, type Mount, type Scope } from "../workspace/scope.ts";

/** The site, for a page outside its root. */
export function siteBeside({ config, isRootSet }: Scope): Mount | undefined {
  const { root, staticRoot, settings } = config;
  return root && !isRootSet
    ? { root, staticRoot, base: baseOf(settings.site.base) }
    : undefined;
}

/** Those of `check.mounts`, the longest address first. */
export function namedMounts({ config }: Scope): Mount[] {
  return config.mounts
    .map(({ address, folder }) => ({ root: folder, base: baseOf(address) }))
    .sort((left, right) => right.base.length - left.base.length);
}

/** All but the page's own. */
export function otherMounts(scope: Scope): Mount[] {
  const site = siteBeside(scope);
  return [...namedMounts(scope), ...site ? [site] : []];
}

/** Also the page's own, and the static folder. */
export function allMounts(scope: Scope): Mount[] {
  const { staticRoot: root } = scope;
  return [scope, ...otherMounts(scope), ...root ? [{ root, base: "/" }] : []];
}

/** The innermost that holds a file. */
export function mountOf(scope: Scope, file: string): Mount | undefined {
  return allMounts(scope)
    .filter(({ root }) => pathWithin(root, file) !== undefined)
    .sort((left, right) => right.root.length - left.root.length)[0];
}
