/** Whether one link of a page is sound. `explain.ts` puts the verdict into words. */

import { isUnderDrafts } from "../workspace/draft.ts";
import { listOrNothing } from "../workspace/files/listing.ts";
import { fileAt } from "../workspace/files/locate.ts";
import {
  childOf,
  decodeName,
  isMedia,
  isPage,
  joinPath,
  parentOf,
  pathOfUrl,
  pathWithin,
} from "../workspace/files/paths.ts";
import { isGitIgnored, isInCheckIgnore } from "../workspace/git/ignored.ts";
import {
  anchorIn,
  type Destination,
  isFound,
  isRemote,
  splitUrl,
} from "../workspace/links/follow.ts";
import { pathUnder } from "../workspace/links/resolve.ts";
import { factsOf, isDraft } from "../workspace/read_facts.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { anchorsOf, isInVitePress, looseForm } from "./anchors.ts";
import { destinationsOf } from "./destinations.ts";
import { fileOnForge, otherValueIn } from "./named_files.ts";
import type { LinkInPage } from "./subject.ts";

export type Verdict =
  /** `file` is the one that the link names. */
  | { fault: "missing"; file: string }
  | { fault: "no base"; file: string }
  | { fault: "draft" }
  | { fault: "other file"; named: string; found: string }
  /** Without a `page`, the link leads to a folder that has none. */
  | { fault: "anchor"; page: string | undefined };

// Browsers know "#top" and text fragments, and GitHub "#readme" and lines.
const KNOWN_ANCHOR = /^(?:top|readme|l\d+(?:-l\d+)?|:~:.*)?$/;
/** Liquid, Go, Vue and JavaScript fill these in, and in MDX a whole `{…}` is code. */
const PLACEHOLDER = /\{[{%]|\$\{|^\{/;

/** Whether `check.ignore` names a missing target, or git ignores it and so a build makes it. */
async function isExcused(
  { workspace, scope, page, link: { url } }: LinkInPage,
  missing: string,
): Promise<boolean> {
  const forms = [missing];
  if (!isPage(missing) && !isMedia(missing)) {
    const stem = missing.replace(/\.html$/, "");
    forms.push(`${stem}.md`, `${missing}/`, `${missing}/index.md`);
  }
  if (url[0] === "/" && scope.staticRoot) {
    forms.push(childOf(scope.staticRoot, pathOfUrl(splitUrl(url)[0]) ?? ""));
  }
  for (const form of forms) {
    if (await isInCheckIgnore(scope.config, form)) return true;
  }
  // Among generated pages, a missing one is missing.
  if (await isGitIgnored(workspace, page)) return false;
  for (const form of forms) {
    if (await isGitIgnored(workspace, form)) return true;
  }
  return false;
}

/** "/guide/a.md" under the base "/docs/" is not the app's, if the root has that very file. */
async function judgeBase(
  { workspace, scope, link }: LinkInPage,
): Promise<Verdict | undefined> {
  const [typed] = splitUrl(link.url);
  const path = pathOfUrl(typed);
  const lacksBase = typed[0] === "/" && !isRemote(typed) &&
    pathUnder(scope, typed) === undefined;
  if (!lacksBase || !path || !(isPage(path) || isMedia(path))) return undefined;
  const own = await fileAt(workspace, scope.root, path);
  if (!own || await isInCheckIgnore(scope.config, own.file)) return undefined;
  return { fault: "no base", file: own.file };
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

/** GitHub shows a README in any format, and a site may have its own index. */
async function hasOtherPage(
  workspace: Workspace,
  folder: string,
): Promise<boolean> {
  const { files } = await listOrNothing(workspace, folder, "");
  return files.some((name) => /^(?:readme(?:\.|$)|index\.html?$)/i.test(name));
}

/** Also if nobody can tell. */
export async function hasAnchor(
  { workspace, scope: { config }, link: { url } }: LinkInPage,
  { kind, file, page }: Destination,
): Promise<boolean> {
  const exact = anchorIn(url).toLowerCase();
  const id = exact.replace(/^user-content-/, "").replace(/:~:.*/, "");
  const { off, lenient } = config.settings.check;
  if (KNOWN_ANCHOR.test(id) || off.includes("dead-anchor")) return true;
  if (!page) {
    return kind !== "folder" || await hasOtherPage(workspace, file!) ||
      await isInCheckIgnore(config, `${file}/index.md`) ||
      await isGitIgnored(workspace, `${file}/index.md`);
  }
  const facts = await factsOf(workspace, page);
  if (typeof facts === "string" || facts.ids.has(id)) return true;
  if (await isInCheckIgnore(config, page)) return true;
  const anchors = await anchorsOf(workspace, page);
  if (!anchors || anchors.ids.has(id) || anchors.ids.has(exact)) return true;
  const loose = looseForm(id);
  if (!lenient) {
    return anchors.loose.has(loose) && await isInVitePress(workspace, page);
  }
  return anchors.pullsInText || anchors.loose.has(loose) ||
    KNOWN_ANCHOR.test(loose);
}

function isLeftUnjudged({ link: { url, rule } }: LinkInPage): boolean {
  const [typed] = splitUrl(url);
  // A rule's "/issues/12" is another part of the site.
  return (rule && url[0] === "/" && !isPage(typed) && !isMedia(typed)) ||
    PLACEHOLDER.test(decodeName(url).replace(/%7B/gi, "{"));
}

/** Nothing, if it is sound or cannot be judged. */
export async function judgeLink(
  subject: LinkInPage,
): Promise<Verdict | undefined> {
  if (isLeftUnjudged(subject)) return undefined;
  const { rule, url } = subject.link;
  if (isRemote(url)) {
    const file = await fileOnForge(subject);
    const other = file && await otherValueIn(subject, file);
    return other ? { fault: "other file", ...other } : undefined;
  }
  if (rule?.files.length && !rule.hasUrl) {
    // The rule has found this file.
    const file = joinPath(parentOf(subject.page), decodeName(url));
    return isPage(file) && await linksToDraft(subject, file)
      ? { fault: "draft" }
      : undefined;
  }
  const missing: string[] = [];
  let withoutAnchor: Destination | undefined;
  for await (const one of destinationsOf(subject, url)) {
    if (one.kind === "dead") missing.push(one.file!);
    if (!isFound(one)) continue;
    const other = subject.link.reference &&
      await otherValueIn(subject, one.page ?? one.file!);
    if (other) return { fault: "other file", ...other };
    if (!withoutAnchor && await linksToDraft(subject, one.page)) {
      return { fault: "draft" };
    }
    if (await hasAnchor(subject, one)) return undefined;
    withoutAnchor ??= one;
  }
  if (withoutAnchor) return { fault: "anchor", page: withoutAnchor.page };
  const lacksBase = await judgeBase(subject);
  if (lacksBase || missing.length === 0) return lacksBase;
  for (const file of missing) {
    if (await isExcused(subject, file)) return undefined;
  }
  return { fault: "missing", file: missing.at(-1)! };
}
