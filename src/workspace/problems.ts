/** What is wrong in a page. The command, the preview and the editor all show these. */

import type { Problem } from "../config/problem.ts";
import { START } from "../shape/places.ts";
import { describe } from "../shape/wording.ts";
import { isOff } from "./config.ts";
import type { FileProblem } from "./config_state.ts";
import {
  childOf,
  decodeName,
  isMedia,
  isPage,
  parentOf,
  pathOfUrl,
  upward,
} from "./files/paths.ts";
import { isGitIgnored, isInCheckIgnore } from "./git/ignored.ts";
import { followLink, splitUrl } from "./links/follow.ts";
import { deadAnchorHint, deadLinkHint } from "./links/hints.ts";
import { anchorsOf, factsIn, factsOf, type PageLink } from "./page_facts.ts";
import { type Scope, scopeAt } from "./scope.ts";
import { statOf, type Workspace } from "./workspace.ts";

export interface PageProblem extends FileProblem {
  /** The link, or the name that has no definition. */
  link?: PageLink;
  name?: string;
}

// Browsers know "#top" and text fragments, and GitHub "#readme" and lines.
const KNOWN_ANCHOR = /^(?:top|readme|l\d+(?:-l\d+)?|:~:.*)?$/;

async function isUnchecked(
  { config }: Scope,
  ...files: string[]
): Promise<boolean> {
  return (await Promise.all(files.map((file) => isInCheckIgnore(config, file))))
    .includes(true);
}

/** Whether `check.ignore` names a missing target, or git ignores it and so a build makes it. */
async function isExcused(
  workspace: Workspace,
  scope: Scope,
  page: string,
  { url }: PageLink,
  missing: string,
): Promise<boolean> {
  const stem = missing.replace(/\.html$/, "");
  const forms = [missing];
  if (!isPage(missing) && !isMedia(missing)) {
    forms.push(`${stem}.md`, `${missing}/`, `${missing}/index.md`);
  }
  if (url[0] === "/" && scope.staticRoot) {
    forms.push(childOf(scope.staticRoot, pathOfUrl(splitUrl(url)[0]) ?? ""));
  }
  if (await isUnchecked(scope, ...forms)) return true;
  // Among generated pages, a missing one is missing.
  if (await isGitIgnored(workspace, page)) return false;
  for (const form of forms) {
    if (await isGitIgnored(workspace, form)) return true;
  }
  return false;
}

/** There, the heading "vi.fn" is "#vi-fn", where GitHub has "#vifn". */
async function isInVitePress(
  workspace: Workspace,
  folder: string,
): Promise<boolean> {
  const marks = upward(folder).map((one) =>
    statOf(workspace, childOf(one, ".vitepress"))
  );
  return (await Promise.all(marks)).some(Boolean);
}

function lettersOf(id: string): string {
  return id.toLowerCase().normalize("NFD").replace(/[-_\p{M}]/gu, "");
}

async function judge(
  workspace: Workspace,
  scope: Scope,
  page: string,
  link: PageLink,
): Promise<Pick<Problem, "code" | "message"> | undefined> {
  const { url, rule, isPicture } = link;
  const [typed, rest] = splitUrl(url);
  // A rule's "/issues/12" is another part of the site.
  if (rule && url[0] === "/" && !isPage(typed) && !isMedia(typed)) return;
  const { kind, file, page: shown } = await followLink(
    workspace,
    scope,
    page,
    url,
  );
  const quoted = (): string => JSON.stringify(decodeName(url).slice(0, 200));
  if (kind === "dead") {
    if (await isExcused(workspace, scope, page, link, file!)) return;
    const hint = await deadLinkHint(workspace, scope, page, link, file!);
    return isPicture
      ? { code: "dead-picture", message: `missing picture ${quoted()}${hint}` }
      : { code: "dead-link", message: `dead link ${quoted()}${hint}` };
  }

  const exact = decodeName(rest.replace(/^[^#]*#?/, "")).toLowerCase();
  const id = exact.replace(/^user-content-/, "").replace(/:~:.*/, "");
  if (
    !shown || KNOWN_ANCHOR.test(id) ||
    scope.config.settings.check.off.includes("dead-anchor")
  ) return;
  const facts = await factsOf(workspace, shown);
  if (
    typeof facts === "string" || facts.ids.has(id) ||
    await isUnchecked(scope, shown)
  ) return;
  const anchors = await anchorsOf(workspace, shown);
  if (
    !anchors ||
    anchors.some((anchor) => [id, exact].includes(anchor.toLowerCase()))
  ) return;
  if (
    await isInVitePress(workspace, parentOf(shown)) &&
    anchors.some((anchor) => lettersOf(anchor) === lettersOf(id))
  ) return;
  return {
    code: "dead-anchor",
    message: `dead anchor ${quoted()}${deadAnchorHint(workspace, id, anchors)}`,
  };
}

/** Whether a page's configuration lets it be checked. */
export async function isChecked(
  workspace: Workspace,
  file: string,
): Promise<boolean> {
  return !await isUnchecked(await scopeAt(workspace, parentOf(file)), file);
}

/** In the order of the page. `text` stands in for the file's own. */
export async function problemsOf(
  workspace: Workspace,
  file: string,
  text?: string,
): Promise<PageProblem[]> {
  if (!await isChecked(workspace, file)) return [];
  const scope = await scopeAt(workspace, parentOf(file));
  const facts =
    await (text === undefined
      ? factsOf(workspace, file)
      : factsIn(workspace, { file, text }));
  if (typeof facts === "string") {
    return [{ file, ...START, code: "page-error", message: facts }];
  }
  const problems: PageProblem[] = [
    ...facts.unclosed.map((place): PageProblem => ({
      file,
      ...place,
      code: "unclosed-block",
      message: 'this block is never closed; end it with a line of ":::"',
    })),
    ...facts.undefinedReferences.map((reference): PageProblem => ({
      file,
      ...reference,
      code: "undefined-reference",
      message: `no definition of ${
        describe(reference.name)
      }; add one, or write \\[ for a bracket`,
    })),
  ];
  for (const link of facts.links) {
    const found = await judge(workspace, scope, file, link);
    if (found) {
      problems.push({
        file,
        line: link.line,
        column: link.column,
        ...found,
        link,
      });
    }
  }
  return problems.filter((problem) => !isOff(scope.config, problem))
    .sort((left, right) =>
      left.line - right.line || left.column - right.column
    );
}
