/** What is wrong with one link of a page, if anything. */

import type { Problem } from "../../config/problem.ts";
import { listOrNothing } from "../files/listing.ts";
import { fileAt } from "../files/locate.ts";
import {
  childOf,
  decodeName,
  isMedia,
  isPage,
  pathOfUrl,
} from "../files/paths.ts";
import { isGitIgnored, isInCheckIgnore } from "../git/ignored.ts";
import { factsOf, isDraft, type PageLink } from "../page_facts.ts";
import type { Scope } from "../scope.ts";
import type { Workspace } from "../workspace.ts";
import { anchorsOf, isVitePressAnchor } from "./anchors.ts";
import { type Destination, followLink, isRemote, splitUrl } from "./follow.ts";
import { deadAnchorHint, deadLinkHint } from "./hints.ts";
import { pathUnder } from "./resolve.ts";

export interface Verdict extends Pick<Problem, "code" | "message"> {
  /** The file that a dead link names. */
  missing?: string;
}

/** A link, and the page that it stands in. */
interface Subject {
  workspace: Workspace;
  scope: Scope;
  page: string;
  link: PageLink;
}

// Browsers know "#top" and text fragments, and GitHub "#readme" and lines.
const KNOWN_ANCHOR = /^(?:top|readme|l\d+(?:-l\d+)?|:~:.*)?$/;
const LONGEST_QUOTE = 200;

function quoted(url: string): string {
  return JSON.stringify(decodeName(url).slice(0, LONGEST_QUOTE));
}

function dead({ url, isPicture }: PageLink, hint: string): Verdict {
  return isPicture
    ? { code: "dead-picture", message: `missing picture ${quoted(url)}${hint}` }
    : { code: "dead-link", message: `dead link ${quoted(url)}${hint}` };
}

/** Whether `check.ignore` names a missing target, or git ignores it and so a build makes it. */
async function isExcused(
  { workspace, scope, page, link: { url } }: Subject,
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
  { workspace, scope, link }: Subject,
): Promise<Verdict | undefined> {
  const [typed] = splitUrl(link.url);
  const path = pathOfUrl(typed);
  const lacksBase = typed[0] === "/" && !isRemote(typed) &&
    pathUnder(scope, typed) === undefined;
  if (!lacksBase || !path || !(isPage(path) || isMedia(path))) return undefined;
  const own = await fileAt(workspace, scope.root, path);
  if (!own || await isInCheckIgnore(scope.config, own.file)) return undefined;
  return dead(
    link,
    `; did you mean ${quoted(scope.base + link.url.slice(1))}?`,
  );
}

async function judgeMissing(
  subject: Subject,
  missing: string,
): Promise<Verdict | undefined> {
  if (await isExcused(subject, missing)) return undefined;
  const { workspace, scope, page, link } = subject;
  const hint = await deadLinkHint(workspace, scope, page, link, missing);
  return { ...dead(link, hint), missing };
}

async function judgeDraft(
  { workspace, page, link }: Subject,
  target: string,
): Promise<Verdict | undefined> {
  if (target === page || !await isDraft(workspace, target)) return undefined;
  if (await isDraft(workspace, page)) return undefined;
  return {
    code: "link-to-draft",
    message: `${quoted(link.url)} is a draft, which the site does not show`,
  };
}

/** GitHub shows a README in any format, and a site may have its own index. */
async function hasOtherPage(
  workspace: Workspace,
  folder: string,
): Promise<boolean> {
  const { files } = await listOrNothing(workspace, folder, "");
  return files.some((name) =>
    /^(?:readme(?:\.|$)|_?index\.(?:html?|md)$)/i.test(name)
  );
}

async function judgeAnchor(
  { workspace, scope, link: { url } }: Subject,
  { kind, file, page }: Destination,
): Promise<Verdict | undefined> {
  const exact = decodeName(url.replace(/^[^#]*#?/, "")).toLowerCase();
  const id = exact.replace(/^user-content-/, "").replace(/:~:.*/, "");
  const isOff = scope.config.settings.check.off.includes("dead-anchor");
  if (isOff || KNOWN_ANCHOR.test(id)) return undefined;
  const deadAnchor = (hint: string): Verdict => ({
    code: "dead-anchor",
    message: `dead anchor ${quoted(url)}${hint}`,
  });
  if (!page) {
    const isBare = kind === "folder" && !await hasOtherPage(workspace, file!) &&
      !await isInCheckIgnore(scope.config, `${file}/index.md`) &&
      !await isGitIgnored(workspace, `${file}/index.md`);
    return isBare ? deadAnchor("; that folder has no page") : undefined;
  }
  const facts = await factsOf(workspace, page);
  if (typeof facts === "string" || facts.ids.has(id)) return undefined;
  if (await isInCheckIgnore(scope.config, page)) return undefined;
  const anchors = await anchorsOf(workspace, page);
  const isThere = !anchors ||
    anchors.some((anchor) => [id, exact].includes(anchor.toLowerCase())) ||
    await isVitePressAnchor(workspace, page, id, anchors);
  return isThere
    ? undefined
    : deadAnchor(deadAnchorHint(workspace, id, anchors));
}

export async function judgeLink(
  subject: Subject,
): Promise<Verdict | undefined> {
  const { workspace, scope, page, link: { url, rule } } = subject;
  const [typed] = splitUrl(url);
  // A rule's "/issues/12" is another part of the site.
  if (rule && url[0] === "/" && !isPage(typed) && !isMedia(typed)) return;
  const destination = await followLink(workspace, scope, page, url);
  if (destination.kind === "unknown") return await judgeBase(subject);
  if (destination.kind === "dead") {
    return await judgeBase(subject) ??
      await judgeMissing(subject, destination.file!);
  }
  const isDraftOff = scope.config.settings.check.off.includes("link-to-draft");
  const draft = destination.page && !isDraftOff &&
    await judgeDraft(subject, destination.page);
  return draft || await judgeAnchor(subject, destination);
}
