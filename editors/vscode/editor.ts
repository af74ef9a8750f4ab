/** Clickable references in the editor, and the command that writes them out. */

import { isMdx } from "../../src/render/local.ts";
import { plural } from "../../src/shape/wording.ts";
import {
  decodeName,
  joinPath,
  parentOf,
} from "../../src/workspace/files/paths.ts";
import {
  followLink,
  isRemote,
  splitUrl,
} from "../../src/workspace/links/follow.ts";
import { expandPage, referencesIn } from "../../src/workspace/references.ts";
import { scopeAt } from "../../src/workspace/scope.ts";
import { type Api, vscode } from "./api.ts";
import type { EditorPage, Pages } from "./pages.ts";

const { Uri, Range, window } = vscode;

async function targetOf(
  url: string,
  { workspace, file, uriOf }: EditorPage,
): Promise<Api.Uri> {
  // A Uri forgets which characters were encoded, so "%26" would become "&".
  if (/^https?:.*%/i.test(url)) {
    return Uri.from({
      scheme: "command",
      path: "vscode.open",
      query: encodeURIComponent(JSON.stringify([url])),
    });
  }
  if (isRemote(url)) return Uri.parse(url.replace(/^\/\//, "https://"));
  const scope = await scopeAt(workspace, parentOf(file));
  const found = await followLink(workspace, scope, file, url);
  const [path, rest] = splitUrl(url);
  const target = found.page ?? found.file ??
    joinPath(url[0] === "/" ? scope.root : parentOf(file), decodeName(path));
  return uriOf(target).with({
    fragment: decodeName(rest.replace(/^[^#]*#?/, "")),
  });
}

export async function linksIn(
  document: Api.TextDocument,
  pages: Pages,
): Promise<Api.DocumentLink[]> {
  const page = pages.pageOf(document.uri);
  const { workspace, file } = page;
  if (
    (await scopeAt(workspace, parentOf(file))).pipeline.settings.rules
      .length === 0
  ) return [];
  const { result = [] } = await referencesIn(workspace, {
    file,
    text: document.getText(),
  });
  return await Promise.all(
    result.map(async ({ line, column, start, end, url }) => {
      const range = new Range(
        line - 1,
        column - 1,
        line - 1,
        column - 1 + end - start,
      );
      return Object.assign(
        new vscode.DocumentLink(range, await targetOf(url, page)),
        { tooltip: url },
      );
    }),
  );
}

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
