/** What speaks against applying a fix unasked. With any of these, it is only offered. */

import { relativePath } from "../../shape/relative_path.ts";
import { generatorOf } from "../../workspace/addresses/generators.ts";
import { pathUnder } from "../../workspace/addresses/mounts.ts";
import { foundBy, pageIn, resolve } from "../../workspace/addresses/resolve.ts";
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
import type { Named } from "../../workspace/addresses/write.ts";
import { listOrNothing } from "../../workspace/files/listing.ts";
import {
  isIndexPage,
  isPage,
  nameOf,
  parentOf,
  pathOfUrl,
  withoutPageEnding,
} from "../../workspace/files/paths.ts";
import { factsOf } from "../../workspace/read_facts.ts";
import { statOf } from "../../workspace/workspace.ts";
import type { LinkInPage } from "../subject.ts";

/** Its text is shown in an issue, a pull request or another page, where links start elsewhere. */
const TEMPLATE =
  /\/(?:issue|pull_request|merge_request|discussion)_templates?(?:\/|\.\w+$)|\/(?:_?includes|_?partials|_snippets)\//i;
const SAMPLE =
  /(?:^|\/)_*(?:tests?|fixtures?|testdata|vendor)(?:[_-][^/]*)?\//i;
const COMMON_NAME =
  /^(?:licen[cs]e(?:-\w+)?|copying|notice|authors|change(?:log|s)|history|news|contributing|code[_-]of[_-]conduct|security|todo|install|makefile|dockerfile|(?:package|deno|tsconfig|cargo|pyproject)(?=\.(?:json|toml)))(?:\.\w+)?$/i;

/** Then the link is a route of the site, or the file a stub that points to the real one. */
async function hasSameLink(
  subject: LinkInPage,
  page: string,
): Promise<boolean> {
  const { workspace, link } = subject;
  const facts = isPage(page) && await factsOf(workspace, page);
  if (!facts || typeof facts === "string") return false;
  const [typed] = splitUrl(link.url);
  for (const { url } of facts.links) {
    const [path, rest] = splitUrl(url);
    // With an anchor, and by another way, it may be the page's link to itself from before its move.
    const isSame = rest === ""
      ? nameOf(path) === nameOf(typed)
      : path === typed;
    const destination = isSame &&
      await resolve(await pageIn(workspace, page), url);
    if (destination && destination.kind === "dead") return true;
  }
  return false;
}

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

/** Then we do not know how its anchors and addresses are made. */
export async function hasUntoldGenerator(from: PageInScope): Promise<boolean> {
  return !isLenient(from) &&
    await generatorOf(from.workspace, from.page) !== undefined;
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
  if (typed.endsWith("/") && isPage(file) && !scope.isRootSet) return true;
  if (typed[0] === "/") return false;
  const { config } = scope;
  const check = { ...config.settings.check, lenient: true };
  const settings = { ...config.settings, check };
  const lenient = { ...scope, config: { ...config, settings } };
  const found = await foundBy({ ...subject, scope: lenient }, typed);
  return found !== undefined && found.style.start !== PAGE;
}

/** Whatever the evidence for the file is. */
export async function speaksAgainst(
  subject: LinkInPage,
  { file }: Named,
): Promise<boolean> {
  return file === subject.page ||
    TEMPLATE.test(
      `/${
        relativePath(
          subject.scope.config.folder ?? subject.workspace.cwd ?? "/",
          subject.page,
        )
      }`,
    ) ||
    mayLackRoot(subject, file) || await mayBeBuilt(subject, file) ||
    await hasSameLink(subject, file);
}

/** Whether a file may have the missing one's name by chance. */
export async function isNamedByChance(
  { workspace, page }: LinkInPage,
  { file }: Named,
  missing: string,
): Promise<boolean> {
  const folder = parentOf(missing);
  if (nameOf(parentOf(file)) === nameOf(folder)) return false;
  if (
    COMMON_NAME.test(nameOf(file)) ||
    SAMPLE.test(relativePath(parentOf(page), file))
  ) return true;
  // A link through two folders that are not here was written for another repository.
  if (!await statOf(workspace, parentOf(folder))) return !isIndexPage(file);
  // The file may have been renamed in its place.
  const { files } = await listOrNothing(workspace, folder, "");
  return files.some((name) =>
    /[-_.]/.test(name.at(-nameOf(missing).length - 1) ?? "") &&
    name.endsWith(nameOf(missing))
  );
}
