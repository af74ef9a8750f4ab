/** Clickable references in the editor, and the command that writes them out. */

import { expand } from "../../src/render/source/expand.ts";
import { isMdx } from "../../src/render/local.ts";
import { findReferences } from "../../src/render/source/references.ts";
import { plural } from "../../src/shape/wording.ts";
import { type Api, vscode } from "./api.ts";
import type { Contexts } from "./contexts.ts";

const { Uri, Range, window } = vscode;

function targetOf(url: string, document: Api.Uri): Api.Uri {
  // A Uri forgets which characters were encoded, so "%26" would become "&".
  if (/^https?:.*%/i.test(url)) {
    return Uri.from({
      scheme: "command",
      path: "vscode.open",
      query: encodeURIComponent(JSON.stringify([url])),
    });
  }
  if (/^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(url)) {
    return Uri.parse(url.replace(/^\/\//, "https://"));
  }
  const { path, fragment } = Uri.parse(`file:///./${url}`);
  const start = url[0] === "/" &&
    vscode.workspace.getWorkspaceFolder(document)?.uri;
  return (url[0] === "#"
    ? document
    : Uri.joinPath(start || Uri.joinPath(document, ".."), path)).with({
      fragment,
    });
}

export async function linksIn(
  document: Api.TextDocument,
  contexts: Contexts,
): Promise<Api.DocumentLink[]> {
  const { pipeline, env } = await contexts.load(document.uri);
  if (pipeline.settings.rules.length === 0) return [];
  return findReferences(pipeline, document.getText(), env).map(
    ({ start, end, url }) => {
      const link = new vscode.DocumentLink(
        new Range(document.positionAt(start), document.positionAt(end)),
        targetOf(url, document.uri),
      );
      link.tooltip = url;
      return link;
    },
  );
}

export async function expandLinks(contexts: Contexts): Promise<void> {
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
  const { pipeline, env } = await contexts.load(document.uri);
  const { markdown, skipped } = expand(pipeline, document.getText(), env);
  // Line by line, so that cursors and folds elsewhere stay. A link adds no line.
  await editor.edit((edit) =>
    markdown.split(/\r\n?|\n/).forEach((text, index) => {
      const line = document.lineAt(index);
      if (line.text !== text) edit.replace(line.range, text);
    })
  );
  const [first] = skipped;
  if (!first) return;
  window.showWarningMessage(
    `Left ${
      plural(skipped.length, "reference")
    } unchanged, since a link would change the text around it. The first is on line ${first.line}.`,
  );
}
