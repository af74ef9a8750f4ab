/** Makes links follow the files that the editor moves. */

import { editsForMoves } from "../../src/assist/moving.ts";
import type { Move } from "../../src/move/moves.ts";
import { isMdx } from "../../src/render/local.ts";
import { compilePattern } from "../../src/rules/page_paths.ts";
import { isPage } from "../../src/workspace/files/paths.ts";
import { statOf } from "../../src/workspace/workspace.ts";
import { type Api, vscode } from "./api.ts";
import type { Pages } from "./pages.ts";
import { toRange } from "./translate.ts";

/** A glob's variants: `*.{a,b}` gives `*.a` and `*.b`. */
function withoutBraces(glob: string): string[] {
  const [, before, list, after] = /^(.*)\{([^{}]*)\}(.*)$/.exec(glob) ?? [];
  return list?.split(",").flatMap((one) =>
    withoutBraces(before + one + after)
  ) ??
    [glob];
}

/** Whether VS Code itself will change the links, in the pages that it takes for Markdown. */
function isHandledByEditor(target: Api.Uri, isFolder: boolean): boolean {
  const settings = vscode.workspace.getConfiguration("markdown", target);
  const get = <Value>(key: string): Value | undefined =>
    settings.get<Value>(`updateLinksOnFileMove.${key}`);
  if ((get("enabled") ?? "never") === "never") return false;
  const isIncluded = (get<string[]>("include") ?? []).flatMap(withoutBraces)
    .some((glob) => compilePattern(glob).test(target.path.slice(1)));
  return isIncluded || (isFolder && get("enableForDirectories") !== false);
}

async function editFor(
  pages: Pages,
  files: Api.FileWillRenameEvent["files"],
): Promise<Api.WorkspaceEdit> {
  const all = new vscode.WorkspaceEdit();
  if (!files[0]) return all;
  const { workspace, uriOf } = pages.pageOf(files[0].oldUri);
  workspace.invalidate();
  const moves: Move[] = [];
  const ours: Move[] = [];
  for (const { oldUri, newUri } of files) {
    const [from, to] = [pages.pageOf(oldUri).file, pages.pageOf(newUri).file];
    const isFolder = (await statOf(workspace, from))?.isFolder === true;
    moves.push({ from, to });
    if (!isHandledByEditor(newUri, isFolder)) ours.push({ from, to });
  }
  const { edits, warning } = await editsForMoves(workspace, moves);
  if (ours.length < moves.length) {
    // Two sets of edits to one link would spoil it. VS Code changes no .mdx page and no baseline.
    const isEditors = (file: string): boolean => isPage(file) && !isMdx(file);
    for (const file of [...edits.keys()].filter(isEditors)) edits.delete(file);
    for (const [file, own] of (await editsForMoves(workspace, ours)).edits) {
      if (isEditors(file)) edits.set(file, own);
    }
  }
  for (const [file, own] of edits) {
    for (const edit of own) all.replace(uriOf(file), toRange(edit), edit.text);
  }
  if (warning) vscode.window.showWarningMessage(warning);
  return all;
}

export function followMoves(pages: Pages): Api.Disposable {
  return vscode.workspace.onWillRenameFiles((event) =>
    event.waitUntil(editFor(pages, event.files))
  );
}
