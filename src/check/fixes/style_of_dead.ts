/**
 * Chooses the style for a dead link's new URL. The link found no file, so it
 * has no style of its own, only those that were tried.
 */

import { folderOf } from "../../workspace/addresses/mounts.ts";
import { PROJECT } from "../../workspace/addresses/starts.ts";
import type { Tried } from "../../workspace/addresses/types.ts";
import {
  hasFileEnding,
  isRelative,
  splitUrl,
} from "../../workspace/addresses/urls.ts";
import {
  type FileOrFolder,
  stylesLike,
  write,
} from "../../workspace/addresses/write.ts";
import { parentOf, upward } from "../../workspace/files/paths.ts";
import { statOf } from "../../workspace/workspace.ts";
import type { LinkInPage } from "../link_in_page.ts";

export interface NewPath {
  path: string;
  /** No other style is as likely. */
  keepsStyle: boolean;
  /** The file that the dead link names in the chosen style. */
  missing?: string;
}

/** How many names at the start of the link the new one has too. */
function keptNames(typed: string, path: string): number {
  const [before, after] = [typed.split("/").slice(0, -1), path.split("/")];
  const end = before.findIndex((name, at) => name !== after[at]);
  return before.slice(0, end < 0 ? undefined : end)
    .filter((name) => !/^\.{0,2}$/.test(name)).length;
}

/**
 * The scores that speak for a style. The first counts most, and a later one
 * only breaks a tie.
 */
async function evidenceFor(
  { workspace, scope }: LinkInPage,
  { file, style }: Tried,
  path: string,
): Promise<number[]> {
  const folders = upward(parentOf(file)).map((one) => statOf(workspace, one));
  const missing = (await Promise.all(folders)).filter((stat) => !stat).length;
  const isStatic = style.mount.only === "files" ||
    folderOf(style.mount) === scope.staticRoot;
  return [
    keptNames(style.like, path),
    // What lies in a static folder is not served from the folder around it.
    Number(isStatic && !isRelative(style.like)),
    -missing,
    Number(scope.isRootSet && style.start !== PROJECT),
  ];
}

function compare(left: number[], right: number[]): number {
  return left.map((value, at) => right[at]! - value).find(Boolean) ?? 0;
}

/**
 * The dead link's path, written anew so that it leads to the file that was
 * meant. Nothing, if no URL like the link leads to the file.
 */
export async function rewriteDead(
  linkInPage: LinkInPage,
  tried: Tried[],
  meant: FileOrFolder,
): Promise<NewPath | undefined> {
  const rivals: { path: string; missing: string; evidence: number[] }[] = [];
  for (const one of tried) {
    const path = await write(linkInPage, meant, one.style);
    if (path === undefined) continue;
    rivals.push({
      path,
      missing: one.file,
      evidence: await evidenceFor(linkInPage, one, path),
    });
  }
  const [best] = rivals.sort((left, right) =>
    compare(left.evidence, right.evidence)
  );
  if (best) {
    const [typed] = splitUrl(linkInPage.link.url);
    // Generators differ most in where a relative address starts.
    const isInDoubt = isRelative(typed) && !hasFileEnding(typed);
    const keepsStyle = rivals.every(({ path, evidence }) =>
      path === best.path || (!isInDoubt && compare(best.evidence, evidence) < 0)
    );
    return { path: best.path, missing: best.missing, keepsStyle };
  }
  const [first] = tried;
  for (
    const style of first
      ? await stylesLike(linkInPage, meant.file, first.style)
      : []
  ) {
    const path = await write(linkInPage, meant, style);
    if (path !== undefined) return { path, keepsStyle: false };
  }
}
