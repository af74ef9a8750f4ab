/** Every place to which a link may lead, by what the configuration says. */

import { pathWithin } from "../workspace/files/paths.ts";
import {
  type Destination,
  followLink,
  followPath,
  hasFileEnding,
  isFound,
  isRemote,
  splitUrl,
} from "../workspace/links/follow.ts";
import { pathUnder } from "../workspace/links/resolve.ts";
import { lenientDestinations } from "./lenient/lenient_links.ts";
import { namedMounts, otherMounts, siteBeside } from "./mounts.ts";
import type { PageInScope } from "./subject.ts";

/** Whether a page outside the root links as the site's own pages do, so that an address outside the base is the app's. */
function mayLinkToApp({ scope, page }: PageInScope, typed: string): boolean {
  const site = siteBeside(scope);
  if (!site || pathUnder(site, typed) !== undefined || hasFileEnding(typed)) {
    return false;
  }
  return scope.config.settings.check.lenient ||
    namedMounts(scope).some(({ root }) => pathWithin(root, page) !== undefined);
}

/**
 * The likeliest first, and each worked out only if it is asked for. The link is
 * dead if none is found and one is dead; the last of those is the likeliest.
 */
export async function* destinationsOf(
  subject: PageInScope,
  url: string,
): AsyncGenerator<Destination> {
  const { workspace, scope, page } = subject;
  const [typed] = splitUrl(url);
  const isFromTop = typed[0] === "/" && !isRemote(url);
  const own = await followLink(workspace, scope, page, url);
  if (isFound(own) || !(isFromTop && mayLinkToApp(subject, typed))) yield own;
  if (!isFromTop && own.kind === "unknown") return;
  for (const mount of isFromTop ? otherMounts(scope).reverse() : []) {
    const found = await followPath(workspace, mount, typed, true);
    // A further folder at "/" does not say that there is no app.
    const mayBeApps = mount.base === "/" && own.kind === "unknown";
    if (isFound(found) || !mayBeApps) yield found;
  }
  if (scope.config.settings.check.lenient) {
    yield* lenientDestinations(subject, url);
  }
}

/** The likeliest that is found. */
export async function destinationOf(
  subject: PageInScope,
  url: string,
): Promise<Destination | undefined> {
  for await (const one of destinationsOf(subject, url)) {
    if (isFound(one)) return one;
  }
}
