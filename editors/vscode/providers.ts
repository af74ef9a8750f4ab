/** Links, hover, quick fixes and completion. Each passes the editor's question on to `src/assist/`. */

import { actionsAt } from "../../src/assist/actions.ts";
import {
  COMPLETION_TRIGGERS,
  completionsAt,
} from "../../src/assist/completion.ts";
import {
  type DocumentLink,
  hoverAt,
  linksOf,
} from "../../src/assist/navigation.ts";
import { type Api, vscode } from "./api.ts";
import type { EditorPage, Pages } from "./pages.ts";
import { toDiagnostic, toPlace, toRange, toSpan } from "./translate.ts";

const { Uri, languages } = vscode;
const ITEM_KINDS = {
  page: "File",
  heading: "Reference",
  record: "Constant",
} as const;

function targetOf(
  { url, location }: DocumentLink,
  { uriOf }: EditorPage,
): Api.Uri {
  // The editor opens a file at a line, and knows no heading's id here.
  if (location) {
    return uriOf(location.file).with({
      fragment: location.span.line > 1 ? `L${location.span.line}` : "",
    });
  }
  // A Uri forgets which characters were encoded, so "%26" would become "&".
  if (/^https?:.*%/i.test(url)) {
    return Uri.from({
      scheme: "command",
      path: "vscode.open",
      query: encodeURIComponent(JSON.stringify([url])),
    });
  }
  return Uri.parse(url.replace(/^\/\//, "https://"));
}

export async function linksIn(
  document: Api.TextDocument,
  pages: Pages,
): Promise<Api.DocumentLink[]> {
  const own = pages.documentOf(document);
  return (await linksOf(own)).map((link) =>
    Object.assign(
      new vscode.DocumentLink(toRange(link.span), targetOf(link, own)),
      { tooltip: link.url },
    )
  );
}

export function registerProviders(pages: Pages): Api.Disposable[] {
  async function provideHover(
    document: Api.TextDocument,
    position: Api.Position,
  ): Promise<Api.Hover | undefined> {
    const hover = await hoverAt(pages.documentOf(document), toPlace(position));
    const asText = (line: string): Api.MarkdownString =>
      new vscode.MarkdownString().appendText(line);
    return hover &&
      new vscode.Hover(hover.lines.map(asText), toRange(hover.span));
  }

  async function provideCodeActions(
    document: Api.TextDocument,
    range: Api.Range,
  ): Promise<Api.CodeAction[]> {
    const actions = await actionsAt(pages.documentOf(document), toSpan(range));
    return actions.map(({ title, edits, isSafe, diagnostic }) => {
      const edit = new vscode.WorkspaceEdit();
      for (const one of edits) {
        edit.replace(document.uri, toRange(one), one.text);
      }
      const kind =
        vscode.CodeActionKind[diagnostic ? "QuickFix" : "RefactorRewrite"];
      const diagnostics = diagnostic && [toDiagnostic(diagnostic)];
      return Object.assign(new vscode.CodeAction(title, kind), {
        edit,
        diagnostics,
        isPreferred: isSafe,
      });
    });
  }

  async function provideCompletionItems(
    document: Api.TextDocument,
    position: Api.Position,
  ): Promise<Api.CompletionList> {
    const { items, isIncomplete } = await completionsAt(
      pages.documentOf(document),
      toPlace(position),
    );
    return new vscode.CompletionList(
      items.map(({ kind, edit, detail }) =>
        Object.assign(
          new vscode.CompletionItem(
            { label: edit.text, description: detail },
            vscode.CompletionItemKind[ITEM_KINDS[kind]],
          ),
          { range: toRange(edit) },
        )
      ),
      isIncomplete,
    );
  }

  return [
    languages.registerHoverProvider("markdown", { provideHover }),
    languages.registerCodeActionsProvider("markdown", { provideCodeActions }),
    languages.registerCompletionItemProvider("markdown", {
      provideCompletionItems,
    }, ...COMPLETION_TRIGGERS),
  ];
}
