/** The command that writes a file's references out. */

import { isMdx } from "../../src/render/local.ts";
import { plural } from "../../src/shape/wording.ts";
import { expandPage } from "../../src/workspace/links/expand.ts";
import { vscode } from "./api.ts";
import type { Pages } from "./pages.ts";

const { window } = vscode;

export async function expandLinks(pages: Pages): Promise<void> {
  const editor = window.activeTextEditor;
  if (
    editor?.document.languageId !== "markdown" ||
    isMdx(editor.document.uri.path)
  ) {
    return void window.showWarningMessage(
      "Cannot expand links here: open a Markdown file that is not MDX.",
    );
  }
  const { document } = editor;
  const { version } = document;
  const { workspace, file } = pages.pageOf(document.uri);
  const { result, problem } = await expandPage(workspace, {
    file,
    text: document.getText(),
  });
  if (!result || document.version !== version) {
    return void window.showWarningMessage(
      problem ?? "Cannot expand links: the file has changed meanwhile.",
    );
  }
  const { markdown, problems } = result;
  // Line by line, so that cursors and folds elsewhere stay. A link adds no line.
  await editor.edit((edit) =>
    markdown.split(/\r\n?|\n/).forEach((text, index) => {
      const line = document.lineAt(index);
      if (line.text !== text) edit.replace(line.range, text);
    })
  );
  const [first] = problems;
  if (!first) return;
  // In a notification, "[a](b)" would be a link.
  const cause = first.message.replaceAll("](", "] (");
  window.showWarningMessage(
    `Left ${
      plural(problems.length, "reference")
    } unchanged. On line ${first.span.line}, ${cause}.`,
  );
}
