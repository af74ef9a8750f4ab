/** What to say after a dead link: the file that was meant, or the root that would mend it. */

import { nearMiss } from "../../shape/wording.ts";
import { indexOf } from "../files/page_index.ts";
import {
  childOf,
  isMedia,
  parentOf,
  pathWithin,
  relativePath,
  upward,
} from "../files/paths.ts";
import { factsOf, type PageFacts, type PageLink } from "../page_facts.ts";
import { type Scope, scopeAt } from "../scope.ts";
import { untilChange, type Workspace } from "../workspace.ts";
import { followPath, splitUrl } from "./follow.ts";
import { nearestFiles } from "./near_files.ts";
import { bestRoot, scopeWith } from "./roots.ts";
import { finderFor } from "./wiki_names.ts";

/** Each suggestion reads every file's name, so past this many there are none. */
const MAX_SUGGESTIONS = 200;
/** To compare roots. */
const SAMPLED_PAGES = 300;

const given = untilChange(() => ({ count: 0 }));

function mayGive(workspace: Workspace): boolean {
  return given(workspace, "").count++ < MAX_SUGGESTIONS;
}

/** The root that suits the pages best, of the host's own and those from a folder up to the configuration's. */
const bestRootAt = untilChange(async (workspace, folder) => {
  const { root, config } = await scopeAt(workspace, folder);
  const top = config.folder ?? workspace.cwd ?? root;
  const roots = upward(folder).filter((one) =>
    pathWithin(top, one) !== undefined
  );
  return await bestOfRoots(workspace, [root, ...roots].join("\0"));
});

const bestOfRoots = untilChange(async (workspace, key) => {
  const [own = "", ...others] = key.split("\0");
  const pages = (await indexOf(workspace, own)).pages();
  const step = Math.ceil(pages.length / SAMPLED_PAGES);
  const sample = new Map<string, PageFacts | string>();
  for (const path of pages.filter((_, at) => at % step === 0)) {
    const file = childOf(own, path);
    sample.set(file, await factsOf(workspace, file));
  }
  // On a tie the outer root wins, since it holds more of the pages.
  const choices = others.reverse().map((root) => ({ root }));
  return choices.length > 0
    ? (await bestRoot(workspace, sample, choices)).root
    : own;
});

/** The root with which the link is found, if that would break no more than it mends. */
async function mendingRoot(
  workspace: Workspace,
  scope: Scope,
  page: string,
  { url, missingName }: PageLink,
  top: string,
): Promise<string | undefined> {
  const roots = upward(parentOf(page)).filter((root) =>
    pathWithin(top, root) !== undefined
  );
  for (const root of roots) {
    if (missingName === undefined) {
      const { kind } = await followPath(
        workspace,
        scopeWith(scope, page, { root }),
        splitUrl(url)[0],
      );
      const isFound = kind === "file" || kind === "folder";
      if (isFound && root === await bestRootAt(workspace, parentOf(page))) {
        return root;
      }
    } else if (pathWithin(scope.root, root) === undefined) {
      const findPage = await finderFor(workspace, root);
      if (findPage(missingName, pathWithin(root, page)!).length > 0) {
        return root;
      }
    }
  }
}

/** `missing` is the file that the link names. */
export async function deadLinkHint(
  workspace: Workspace,
  scope: Scope,
  page: string,
  link: PageLink,
  missing: string,
): Promise<string> {
  const { folder: top = workspace.cwd, settings: { site } } = scope.config;
  const startsAtRoot = link.url[0] === "/";
  // Where no root is set, the host's own may be the cause.
  const mayBeRoot = top !== undefined && !scope.isRootSet &&
    (startsAtRoot || link.missingName !== undefined);
  const root = mayBeRoot &&
    await mendingRoot(workspace, scope, page, link, top);
  if (root) {
    const path = JSON.stringify(pathWithin(top, root) || ".");
    return `; it is found with "site.root": ${path}`;
  }
  const remedy = mayBeRoot && startsAtRoot && site.base && !site.root
    ? '; set "site.root" to the folder whose address is "site.base"'
    : "";
  const path = pathWithin(scope.root, missing);
  if (path === undefined || !mayGive(workspace)) return remedy;
  const files = (await indexOf(workspace, scope.root)).files();
  const [near] = nearestFiles(
    path,
    files.filter((file) => isMedia(file) === isMedia(path)),
  );
  return near
    ? `${remedy}; did you mean ${
      JSON.stringify(relativePath(parentOf(page), childOf(scope.root, near)))
    }?`
    : remedy;
}

export function deadAnchorHint(
  workspace: Workspace,
  id: string,
  anchors: string[],
): string {
  const near = mayGive(workspace) &&
    nearMiss(
      id,
      anchors.slice(0, 2000).filter(({ length }) => length * 2 > id.length),
    );
  return near ? `; did you mean "#${near}"?` : "";
}
