/**
 * Finds the links that may be dead only to us, since the configuration does not
 * say how their page is shown. `--fix` leaves them alone, even with a proof.
 */

import { relativePath } from "../../shape/relative_path.ts";
import { pathUnder } from "../../workspace/addresses/mounts.ts";
import { foundBy } from "../../workspace/addresses/resolve.ts";
import {
  isLenient,
  PAGE,
  PROJECT_ALIAS,
} from "../../workspace/addresses/starts.ts";
import type { PageInScope } from "../../workspace/addresses/types.ts";
import {
  hasFileEnding,
  isRelative,
  splitUrl,
} from "../../workspace/addresses/urls.ts";
import {
  isIndexPage,
  isPage,
  pathOfUrl,
  withoutPageEnding,
} from "../../workspace/files/paths.ts";
import { generatorOf } from "../../workspace/generators/find.ts";
import type { LinkInPage } from "../link_in_page.ts";

/**
 * The path of a page whose text is shown in an issue, a pull request or another
 * page, where links start elsewhere.
 */
const TEMPLATE =
  /\/(?:issue|pull_request|merge_request|discussion)_templates?(?:\/|\.\w+$)|\/(?:_?includes|_?partials|_snippets)\//i;

/**
 * Whether the link would be right if the root or the static folder were set to
 * a folder further in.
 */
function mayLackRoot({ scope, link }: LinkInPage, file: string): boolean {
  const [typed] = splitUrl(link.url);
  const isKnown = hasFileEnding(typed) ? scope.staticRoot : scope.config.root;
  if (typed[0] !== "/" || isPage(typed) || isKnown) return false;
  const path = (pathUnder(scope, typed) ?? pathOfUrl(typed) ?? "")
    .replace(/\.html$/, "");
  // A site that nobody has described may leave a folder out of its addresses, such as "latest".
  const { mounts, settings } = scope.config;
  const names = withoutPageEnding(file).split("/");
  const isWithin = path.split("/").every((name) => names.includes(name));
  if (
    !hasFileEnding(typed) && isWithin && mounts.length === 0 &&
    !settings.check.lenient
  ) return true;
  return [file, file.replace(/\.\w+$/, "")].some((one) =>
    one.endsWith(`/${path}`)
  );
}

/**
 * Whether a generator builds the page, though `lenient` is off. Its anchors and
 * addresses are then unknown.
 */
export async function hasUnconfiguredGenerator(
  from: PageInScope,
): Promise<boolean> {
  return !isLenient(from) &&
    await generatorOf(from.workspace, from.page) !== undefined;
}

/** Whether the link is alive for a generator, as it would be with `lenient`. */
async function isAliveIfLenient(
  linkInPage: LinkInPage,
  typed: string,
): Promise<boolean> {
  const { scope } = linkInPage;
  const { config } = scope;
  const check = { ...config.settings.check, lenient: true };
  const settings = { ...config.settings, check };
  const lenient = { ...scope, config: { ...config, settings } };
  const found = await foundBy({ ...linkInPage, scope: lenient }, typed);
  // A file's own name must have the right letter case for any generator.
  return found !== undefined &&
    (!hasFileEnding(typed) ||
      (isRelative(typed) && found.style.start !== PAGE));
}

/** Whether the link may work in a generator that the configuration does not mention. */
async function mayBeBuilt(
  linkInPage: LinkInPage,
  file: string,
): Promise<boolean> {
  const { scope, link } = linkInPage;
  const [typed] = splitUrl(link.url);
  if (isLenient(linkInPage) || link.rule) return false;
  const isUnconfigured = await hasUnconfiguredGenerator(linkInPage);
  const isPlainPath = isRelative(typed) && hasFileEnding(typed) &&
    !PROJECT_ALIAS.test(typed);
  if (isPlainPath && (isPage(typed) || !isUnconfigured)) return false;
  if (isUnconfigured && !isPlainPath) return true;
  // On GitHub, "a/" is a folder.
  const isLonePage = isPage(file) && !isIndexPage(file);
  return (typed.endsWith("/") && isLonePage && !scope.isRootSet) ||
    await isAliveIfLenient(linkInPage, typed);
}

/** Whether the link may work as it is, where its page is really shown. `file` is the one that it seems to mean. */
export async function mayBeRight(
  linkInPage: LinkInPage,
  file: string,
): Promise<boolean> {
  const { scope, page } = linkInPage;
  const path = relativePath(scope.top, page);
  return TEMPLATE.test(`/${path}`) || mayLackRoot(linkInPage, file) ||
    await mayBeBuilt(linkInPage, file);
}
