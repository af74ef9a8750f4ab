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
import type { PageLink } from "../page_facts.ts";
import { baseOf, type Scope } from "../scope.ts";
import { untilChange, type Workspace } from "../workspace.ts";
import { followPath, splitUrl } from "./follow.ts";
import { nearestFiles } from "./near_files.ts";
import { finderFor } from "./wiki_names.ts";

/** Each suggestion reads every file's name, so past this many there are none. */
const MAX_SUGGESTIONS = 200;

const given = untilChange(() => ({ count: 0 }));

function mayGive(workspace: Workspace): boolean {
  return given(workspace, "").count++ < MAX_SUGGESTIONS;
}

/** Where no root is set, the host's own may be the cause. */
async function rootHint(
  workspace: Workspace,
  scope: Scope,
  page: string,
  { url, missingName }: PageLink,
): Promise<string | undefined> {
  const { folder = workspace.cwd, settings: { site } } = scope.config;
  if (
    scope.isRootSet || !folder || (missingName === undefined && url[0] !== "/")
  ) return;
  for (const root of upward(parentOf(page))) {
    const path = pathWithin(folder, root);
    if (path === undefined) break;
    const isFound = missingName === undefined
      ? /^f/.test(
        (await followPath(workspace, {
          ...scope,
          root,
          base: baseOf(site.base),
        }, splitUrl(url)[0])).kind,
      )
      : pathWithin(scope.root, root) === undefined &&
        (await finderFor(workspace, root))(missingName, pathWithin(root, page)!)
            .length > 0;
    if (isFound) {
      return `; it is found with "site.root": ${JSON.stringify(path || ".")}`;
    }
  }
  if (site.base && !site.root && url[0] === "/") {
    return '; set "site.root" to the folder whose address is "site.base"';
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
  const remedy = await rootHint(workspace, scope, page, link) ?? "";
  const path = pathWithin(scope.root, missing);
  if (
    remedy.includes("is found") || path === undefined || !mayGive(workspace)
  ) return remedy;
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
