/** A link may be dead only to us, since the configuration does not say how its page is shown. No proof then lets it be changed. */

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
import type { LinkInPage } from "../subject.ts";

/** Its text is shown in an issue, a pull request or another page, where links start elsewhere. */
const TEMPLATE =
  /\/(?:issue|pull_request|merge_request|discussion)_templates?(?:\/|\.\w+$)|\/(?:_?includes|_?partials|_snippets)\//i;

/** The link is right as it is, if the root or the static folder, which nobody has named, is further in. */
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

/** Whether a generator builds the page that the configuration does not tell of. Its anchors and addresses are then unknown. */
export async function hasUntoldGenerator(from: PageInScope): Promise<boolean> {
  return !isLenient(from) &&
    await generatorOf(from.workspace, from.page) !== undefined;
}

/** Whether the link is alive for a generator, as it would be with `lenient`. */
async function isAliveIfLenient(
  subject: LinkInPage,
  typed: string,
): Promise<boolean> {
  const { scope } = subject;
  const { config } = scope;
  const check = { ...config.settings.check, lenient: true };
  const settings = { ...config.settings, check };
  const lenient = { ...scope, config: { ...config, settings } };
  const found = await foundBy({ ...subject, scope: lenient }, typed);
  // A file's own name must have the right letter case for any generator.
  return found !== undefined &&
    (!hasFileEnding(typed) ||
      (isRelative(typed) && found.style.start !== PAGE));
}

/** The link may be right as it is, for a generator that the configuration does not tell of. */
async function mayBeBuilt(subject: LinkInPage, file: string): Promise<boolean> {
  const { scope, link } = subject;
  const [typed] = splitUrl(link.url);
  if (isLenient(subject) || link.rule) return false;
  const isUntold = await hasUntoldGenerator(subject);
  const isPlainPath = isRelative(typed) && hasFileEnding(typed) &&
    !PROJECT_ALIAS.test(typed);
  if (isPlainPath && (isPage(typed) || !isUntold)) return false;
  if (isUntold && !isPlainPath) return true;
  // On GitHub, "a/" is a folder.
  const isLonePage = isPage(file) && !isIndexPage(file);
  return (typed.endsWith("/") && isLonePage && !scope.isRootSet) ||
    await isAliveIfLenient(subject, typed);
}

/** Whether the link may work as it is, where its page is really shown. `file` is the one that it seems to mean. */
export async function mayBeRight(
  subject: LinkInPage,
  file: string,
): Promise<boolean> {
  const { scope, page } = subject;
  const path = relativePath(scope.top, page);
  return TEMPLATE.test(`/${path}`) || mayLackRoot(subject, file) ||
    await mayBeBuilt(subject, file);
}
