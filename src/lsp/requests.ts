/** Translates each request to a question for `editor/`, and its answer back. */

import type * as Lsp from "vscode-languageserver";
import { giveWay } from "../disk/turns.ts";
import { actionsAt } from "../editor/actions.ts";
import { backlinksAt } from "../editor/backlinks.ts";
import { type Completion, completionsAt } from "../editor/completion.ts";
import type { Location } from "../editor/document.ts";
import { definitionAt, hoverAt, linksOf } from "../editor/navigation.ts";
import type { Documents, OpenDocument } from "./documents.ts";
import { progressFor } from "./progress.ts";
import {
  toDiagnostic,
  toPlace,
  toRange,
  toSpan,
  toTextEdit,
} from "./translate.ts";

/** The protocol's numbers for a file, a reference and a constant. */
const ITEM_KINDS: Record<Completion["kind"], Lsp.CompletionItemKind> = {
  page: 17,
  heading: 18,
  record: 21,
};

export function answerRequests(
  connection: Lsp.Connection,
  documents: Documents,
): void {
  /** For a document that is open. Each request looks at the disk anew, whatever the client has told. */
  function about<
    Params extends { textDocument: { uri: string } },
    Rest extends unknown[],
    Result,
  >(
    answer: (
      document: OpenDocument,
      params: Params,
      ...rest: Rest
    ) => Promise<Result>,
  ): (params: Params, ...rest: Rest) => Promise<Result | null> {
    return async (params, ...rest) => {
      const document = documents.at(params.textDocument.uri);
      documents.workspace.invalidate();
      return document ? await answer(document, params, ...rest) : null;
    };
  }

  function toLocation({ file, span }: Location): Lsp.Location {
    const uri = documents.uriOf(file);
    return { uri, range: toRange(span, documents.at(uri)) };
  }

  connection.onDocumentLinks(
    about(async (document) =>
      (await linksOf(document)).map(({ span, url, rule, location }) => ({
        range: toRange(span, document),
        target: location
          ? documents.uriOf(location.file) +
            (location.span.line > 1 ? `#L${location.span.line}` : "")
          : url.replace(/^\/\//, "https://"),
        tooltip: `${url} (${rule})`,
      }))
    ),
  );

  connection.onHover(about(async (document, { position }: Lsp.HoverParams) => {
    const hover = await hoverAt(document, toPlace(position, document));
    // As plain text, since a title must not be read as Markdown.
    return hover && {
      contents: { kind: "plaintext" as const, value: hover.lines.join("\n") },
      range: toRange(hover.span, document),
    };
  }));

  connection.onDefinition(
    about(async (document, { position }: Lsp.DefinitionParams) => {
      const location = await definitionAt(
        document,
        toPlace(position, document),
      );
      return location && toLocation(location);
    }),
  );

  // Not with `onReferences`, which hides whether the client has given a token for the progress.
  connection.onRequest(
    "textDocument/references",
    about(async (
      document,
      { position, workDoneToken }: Lsp.ReferenceParams,
      cancellation: Lsp.CancellationToken,
    ) => {
      const progress = progressFor(
        connection,
        workDoneToken,
        "Reading the pages",
      );
      const found = await backlinksAt(
        document,
        toPlace(position, document),
        async (done, all) => {
          progress.report(done / all);
          await giveWay();
          return !cancellation.isCancellationRequested;
        },
      ).finally(progress.end);
      return cancellation.isCancellationRequested
        ? null
        : found.map(toLocation);
    }),
  );

  connection.onCodeAction(
    about(async (
      document,
      { range, context: { only } }: Lsp.CodeActionParams,
    ) =>
      (await actionsAt(document, toSpan(range, document))).map((
        { title, edits, isSafe, diagnostic },
      ) => ({
        title,
        kind: diagnostic ? "quickfix" : "refactor.rewrite",
        diagnostics: diagnostic && [toDiagnostic(diagnostic, document)],
        isPreferred: isSafe,
        edit: {
          changes: {
            [document.uri]: edits.map((edit) => toTextEdit(edit, document)),
          },
        },
      })).filter(({ kind }) =>
        !only || only.some((wanted) => kind.startsWith(wanted))
      )
    ),
  );

  connection.onCompletion(
    about(async (document, { position }: Lsp.CompletionParams) => {
      const { items, isIncomplete } = await completionsAt(
        document,
        toPlace(position, document),
      );
      return {
        isIncomplete,
        items: items.map(({ kind, edit, detail }) => ({
          label: edit.text,
          kind: ITEM_KINDS[kind],
          detail,
          textEdit: toTextEdit(edit, document),
        })),
      };
    }),
  );
}
