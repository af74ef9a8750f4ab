/** Makes links follow the files that the editor moves. */

import { editsForMoves } from "../../src/assist/moving.ts";
import { type Api, vscode } from "./api.ts";
import type { Pages } from "./pages.ts";
import { toRange } from "./translate.ts";

/** Two sets of edits to one link would spoil it. */
function isLeftToEditor(file: Api.Uri): boolean {
  return vscode.workspace.getConfiguration("markdown", file)
    .get("updateLinksOnFileMove.enabled", "never") !== "never";
}

async function editFor(
  pages: Pages,
  files: Api.FileWillRenameEvent["files"],
): Promise<Api.WorkspaceEdit> {
  const all = new vscode.WorkspaceEdit();
  const first = files[0]?.oldUri;
  if (!first || isLeftToEditor(first)) return all;
  const { workspace, uriOf } = pages.pageOf(first);
  workspace.invalidate();
  const { edits, warning } = await editsForMoves(
    workspace,
    files.map(({ oldUri, newUri }) => ({
      from: pages.pageOf(oldUri).file,
      to: pages.pageOf(newUri).file,
    })),
  );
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
