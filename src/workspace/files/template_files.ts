/** The files among which a rule's `file` looks. */

import type { FileTemplate } from "../../rules/file_template.ts";
import { foldName } from "../../shape/names.ts";
import { perWorkspace, untilChange, type Workspace } from "../workspace.ts";
import { unlessUnreadable } from "./files.ts";
import { listOrNothing } from "./listing.ts";
import { realFileOf } from "./locate.ts";
import { namesIn } from "./names.ts";
import { indexOf } from "./page_index.ts";
import { isScratchFile, joinPath, pathWithin } from "./paths.ts";

/** The last list of each template, and the listings that it was made from. */
const known = perWorkspace(() =>
  new WeakMap<FileTemplate, { sources: unknown[]; paths: readonly string[] }>()
);

/**
 * The folders whose path is `folder` in any letter case and Unicode form. Each
 * ends in `/`, or is `""`.
 */
async function foldersLike(
  workspace: Workspace,
  top: string,
  folder: string,
): Promise<string[]> {
  let found = [""];
  for (const wanted of folder.split("/").filter(Boolean).map(foldName)) {
    const inner: string[] = [];
    for (const path of found) {
      const names = await unlessUnreadable(
        namesIn(workspace, joinPath(top, path)),
      );
      for (
        const name of [...names?.listing.folders ?? [], ...names?.links ?? []]
      ) {
        if (foldName(name) === wanted) inner.push(`${path}${name}/`);
      }
    }
    found = inner;
  }
  return found;
}

const listsFor = untilChange(
  async (
    workspace,
    { top, folder, isDeep }: { top: string; folder: string; isDeep: boolean },
  ) => {
    const lists = new Map<string, readonly string[]>();
    for (const path of await foldersLike(workspace, top, folder)) {
      const real = await realFileOf(workspace, joinPath(top, path));
      // A symbolic link must not take it out of the configuration's folder.
      if (!real || pathWithin(top, real) === undefined) continue;
      lists.set(
        path,
        isDeep
          ? (await indexOf(workspace, real)).files()
          : (await listOrNothing(workspace, real, "")).files,
      );
    }
    return lists;
  },
);

/**
 * The paths from `top` that fit the template with some value. It lists only the
 * template's own folder, and the same list comes back until that changes.
 */
export async function filesOfTemplate(
  workspace: Workspace,
  top: string,
  template: FileTemplate,
): Promise<readonly string[]> {
  const { folder, isDeep, patternWith } = template;
  const lists = await listsFor(workspace, { top, folder, isDeep });
  const sources = [...lists].flat();
  const last = known(workspace, "").get(template);
  const isSame = last?.sources.length === sources.length &&
    last.sources.every((source, at) => source === sources[at]);
  if (isSame) return last.paths;
  const pattern = new RegExp(`^${patternWith(() => ".+")}`);
  const paths = [...lists]
    .flatMap(([lead, all]) =>
      all.filter((path) => !isScratchFile(path)).map((path) => lead + path)
    )
    .filter((path) => pattern.test(foldName(path)));
  known(workspace, "").set(template, { sources, paths });
  return paths;
}

export async function fitsNoFile(
  workspace: Workspace,
  top: string,
  { files }: { files: FileTemplate[] },
): Promise<boolean> {
  for (const template of files) {
    if ((await filesOfTemplate(workspace, top, template)).length > 0) {
      return false;
    }
  }
  return true;
}
