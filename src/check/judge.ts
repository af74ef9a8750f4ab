/** Whether one link of a page is sound. `explain.ts` puts the verdict into words. */

import type { Code } from "../config/problem.ts";
import { pathUnder } from "../workspace/addresses/mounts.ts";
import {
  foundBy,
  isFound,
  missingOf,
  resolve,
} from "../workspace/addresses/resolve.ts";
import { isLenient } from "../workspace/addresses/starts.ts";
import type {
  Destination,
  Found,
  NotFound,
  Style,
  Tried,
} from "../workspace/addresses/types.ts";
import {
  anchorIn,
  isRelative,
  isRemote,
  splitUrl,
} from "../workspace/addresses/urls.ts";
import { isUnderDrafts } from "../workspace/pages/draft.ts";
import { listOrNothing } from "../workspace/files/listing.ts";
import { fileAt } from "../workspace/files/locate.ts";
import {
  decodeName,
  isMedia,
  isPage,
  joinPath,
  parentOf,
  pathOfUrl,
  pathWithin,
  urlOf,
} from "../workspace/files/paths.ts";
import { generatorOf } from "../workspace/generators/find.ts";
import { isGitIgnored } from "../workspace/git/ignored.ts";
import { type Link, PageFailure } from "../workspace/pages/page_facts.ts";
import { factsOf, isDraft } from "../workspace/pages/read_facts.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { anchorsOf, keyOfAnchor, looseForm, matchAnchor } from "./anchors.ts";
import { fileOnForge, otherValueIn } from "./named_files.ts";
import { onceForPath } from "./once_for_path.ts";
import type { LinkInPage } from "./link_in_page.ts";
import {
  checkIgnorePatternFor,
  isInCheckIgnore,
} from "../workspace/config/check_ignore.ts";

/** What is wrong with a link. */
export type Verdict =
  /** `file` is the one that the link names. */
  | { fault: "missing"; file: string; tried: Tried[] }
  | { fault: "no base"; file: string; style: Style }
  | { fault: "draft" }
  | { fault: "other file"; named: string; found: string; style?: Style }
  /** Without a `page`, the link leads to a folder that has none. */
  | { fault: "anchor"; page: string | undefined };

/** A link's fault, or nothing if it is sound. `unknown` says that nobody can tell here. */
export type Judgement = Verdict | "unknown" | undefined;

export function codeOf({ kind }: Link, { fault }: Verdict): Code {
  if (fault === "draft") return "link-to-draft";
  if (fault === "other file") return "wrong-reference";
  if (fault === "anchor") return "dead-anchor";
  return kind === "picture" ? "dead-picture" : "dead-link";
}

// Browsers know "#top" and text fragments, and GitHub "#readme" and lines.
const KNOWN_ANCHOR = /^(?:top|readme|l\d+(?:-l\d+)?|:~:.*)?$/;
/**
 * A placeholder in a URL. Liquid, Go, Vue and JavaScript fill these in, and in
 * MDX a whole `{…}` is code.
 */
const PLACEHOLDER = /\{[{%]|\$\{|^\{/;

/** Whether `check.ignore` names a missing target, or git ignores it and so a build makes it. */
async function isExcused(
  linkInPage: LinkInPage,
  tried: Tried[],
): Promise<boolean> {
  const { workspace, scope, page } = linkInPage;
  const forms = tried.flatMap(({ file, owns, style: { mount } }) =>
    !owns
      ? (mount.root === scope.staticRoot && !mount.sameAs ? [file] : [])
      : isPage(file) || isMedia(file)
      ? [file]
      : [
        file,
        `${file.replace(/\.html$/, "")}.md`,
        `${file}/`,
        `${file}/index.md`,
      ]
  );
  // Among pages that are ignored alike, a missing one is missing.
  const own = await checkIgnorePatternFor(scope.config, page);
  for (const form of forms) {
    const pattern = await checkIgnorePatternFor(scope.config, form);
    if (pattern !== undefined && pattern !== own) return true;
  }
  if (await isGitIgnored(workspace, page)) return false;
  return await onceForPath(linkInPage, "is built", async () => {
    for (const form of forms) {
      if (await isGitIgnored(workspace, form)) return true;
    }
    return false;
  });
}

/**
 * Finds the fault of a link that only lacks the base: `/guide/a.md`, where the
 * base is `/docs/` and the root has `guide/a.md`. Any other link outside the
 * base is the app's.
 */
async function judgeBase(
  linkInPage: LinkInPage,
): Promise<Verdict | undefined> {
  const { workspace, scope, link } = linkInPage;
  const [typed] = splitUrl(link.url);
  const path = pathOfUrl(typed);
  const lacksBase = typed[0] === "/" && !isRemote(typed) &&
    pathUnder(scope, typed) === undefined;
  if (!lacksBase || !path || !(isPage(path) || isMedia(path))) return undefined;
  const own = await fileAt(workspace, scope.root, path);
  if (!own || await isInCheckIgnore(scope.config, own.file)) return undefined;
  const found = await foundBy(linkInPage, urlOf(scope.base, path));
  return found && { fault: "no base", file: own.file, style: found.style };
}

async function linksToDraft(
  { workspace, scope, page }: LinkInPage,
  target: string | undefined,
): Promise<boolean> {
  if (scope.config.settings.check.off.includes("link-to-draft")) return false;
  const isHidden = async (file: string): Promise<boolean> =>
    isUnderDrafts(pathWithin(scope.root, file) ?? "") ||
    await isDraft(workspace, file);
  return target !== undefined && target !== page && await isHidden(target) &&
    !await isHidden(page);
}

/**
 * Whether a folder has a page that is not Markdown. GitHub shows a README in
 * any format, and a site may have an `index.html`.
 */
async function hasOtherPage(
  workspace: Workspace,
  folder: string,
): Promise<boolean> {
  const { files } = await listOrNothing(workspace, folder, "");
  return files.some((name) => /^(?:readme(?:\.|$)|index\.html?$)/i.test(name));
}

/** Whether the link's target has its anchor. True as well if its anchors cannot be known. */
export async function hasAnchor(
  { workspace, scope: { config }, link: { url } }: LinkInPage,
  { kind, file, page }: Omit<Found, "style">,
): Promise<boolean> {
  const id = keyOfAnchor(anchorIn(url));
  const { off, lenient } = config.settings.check;
  if (KNOWN_ANCHOR.test(id) || off.includes("dead-anchor")) return true;
  if (!page) {
    return kind !== "folder" || await hasOtherPage(workspace, file) ||
      await isInCheckIgnore(config, `${file}/index.md`) ||
      await isGitIgnored(workspace, `${file}/index.md`);
  }
  const facts = await factsOf(workspace, page);
  if (facts instanceof PageFailure || facts.ids.has(id)) return true;
  // "page.md#*" names its anchors alone.
  for (const form of [page, `${page}#${id.replaceAll("/", "")}`]) {
    if (await isInCheckIgnore(config, form)) return true;
  }
  const anchors = await anchorsOf(workspace, page);
  const match = anchors && matchAnchor(anchors, anchorIn(url));
  if (!anchors || match?.isExact) return true;
  if (!lenient) {
    return Boolean(
      match && (await generatorOf(workspace, page))?.hyphenatesAnchors,
    );
  }
  return anchors.pullsInText || match !== undefined ||
    KNOWN_ANCHOR.test(looseForm(id));
}

/**
 * Whether a URL cannot be judged by its very form: it has a placeholder, or is
 * a rule's link to a route.
 */
export function isLeftUnjudged(
  { url, rule }: { url: string; rule?: unknown },
): boolean {
  const [typed] = splitUrl(url);
  // A rule's "/issues/12" is another part of the site.
  return (Boolean(rule) && url[0] === "/" && !isPage(typed) &&
    !isMedia(typed)) ||
    PLACEHOLDER.test(decodeName(url).replace(/%7B/gi, "{"));
}

async function judgeFound(
  linkInPage: LinkInPage,
  found: Found,
): Promise<Verdict | undefined> {
  const { file, page, style } = found;
  const other = await otherValueIn(linkInPage, page ?? file);
  if (other) return { fault: "other file", ...other, style };
  if (await linksToDraft(linkInPage, page)) return { fault: "draft" };
  return await hasAnchor(linkInPage, found)
    ? undefined
    : { fault: "anchor", page };
}

/** Whether a page lies where generators keep the text that they put into other pages. */
export function isPartial(page: string): boolean {
  return /\/_(?:includes|partials)\//.test(page);
}

/** Whether a generator puts the link's page into others, so that the link starts there. */
export function startsElsewhere(linkInPage: LinkInPage): boolean {
  return isLenient(linkInPage) && isRelative(linkInPage.link.url) &&
    isPartial(linkInPage.page);
}

async function judgeMissing(
  linkInPage: LinkInPage,
  notFound: NotFound,
): Promise<Judgement> {
  const { kind, tried } = notFound;
  return kind === "dead" && !startsElsewhere(linkInPage) &&
      !await isExcused(linkInPage, tried)
    ? { fault: "missing", file: missingOf(notFound)!, tried }
    : "unknown";
}

/** Where a link leads. If it may name several files, that is the first that has its anchor. */
async function destinationOf(linkInPage: LinkInPage): Promise<Destination> {
  const { url } = linkInPage.link;
  // All the pages of a folder repeat the links that start with "/".
  const first = url[0] === "/" &&
    await onceForPath(linkInPage, "resolve", () => resolve(linkInPage, url));
  return first && (!isFound(first) || await hasAnchor(linkInPage, first))
    ? first
    : await resolve(linkInPage, url, (one) => hasAnchor(linkInPage, one));
}

/** Judges a link: gives its fault, nothing if it is sound, or `unknown`. */
export async function judgementOf(linkInPage: LinkInPage): Promise<Judgement> {
  if (isLeftUnjudged(linkInPage.link) || linkInPage.link.isUnsure) {
    return "unknown";
  }
  const { rule, url } = linkInPage.link;
  if (isRemote(url)) {
    const file = await fileOnForge(linkInPage);
    const other = file && await otherValueIn(linkInPage, file);
    if (other) return { fault: "other file", ...other };
  }
  if (rule?.files.length && !rule.hasUrl) {
    // The rule has found this file.
    const file = joinPath(parentOf(linkInPage.page), decodeName(url));
    return isPage(file) && await linksToDraft(linkInPage, file)
      ? { fault: "draft" }
      : undefined;
  }
  const found = await destinationOf(linkInPage);
  return isFound(found)
    ? await judgeFound(linkInPage, found)
    : await judgeBase(linkInPage) ?? await judgeMissing(linkInPage, found);
}

/** A link's fault. Nothing, if it is sound or cannot be judged. */
export async function judgeLink(
  linkInPage: LinkInPage,
): Promise<Verdict | undefined> {
  const judgement = await judgementOf(linkInPage);
  return judgement === "unknown" ? undefined : judgement;
}
