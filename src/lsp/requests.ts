/** Translates each request to a question for `assist/`, and its answer back. */

import type * as Lsp from "vscode-languageserver";
import {
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
} from "vscode-languageserver";
import { editsForMoves } from "../assist/moving.ts";
import { renamableAt, renameHeading } from "../assist/rename_heading.ts";
import { giveWay } from "../disk/turns.ts";
import { actionsAt } from "../assist/actions.ts";
import { backlinksAt } from "../assist/backlinks.ts";
import { type Completion, completionsAt } from "../assist/completion.ts";
import type { EditsByFile, Location } from "../assist/document.ts";
import { definitionAt, hoverAt, linksOf } from "../assist/navigation.ts";
import { MAX_PAGE_BYTES } from "../workspace/files/text.ts";
import { type Documents, nameOfUri, type OpenDocument } from "./documents.ts";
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
  client: () => Lsp.ClientCapabilities,
): void {
  /**
   * Makes the handler for a request about one document. It answers `null` if
   * that is not open, or too large. Each request looks at the disk anew,
   * whatever the client has told.
   */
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
      return document && document.text.length <= MAX_PAGE_BYTES
        ? await answer(document, params, ...rest)
        : null;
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
      { position, workDoneToken, context }: Lsp.ReferenceParams,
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
        context?.includeDeclaration,
      ).finally(progress.end);
      return cancellation.isCancellationRequested
        ? null
        : found.map(toLocation);
    }),
  );

  function toWorkspaceEdit(all: EditsByFile): Lsp.WorkspaceEdit {
    const changes = [...all].map(([file, edits]) => {
      const uri = documents.uriOf(file);
      return [uri, edits.map((edit) => toTextEdit(edit, documents.at(uri)))];
    });
    return { changes: Object.fromEntries(changes) };
  }

  connection.onPrepareRename(
    about(async (document, { position }: Lsp.PrepareRenameParams) => {
      const found = await renamableAt(document, toPlace(position, document));
      return found &&
        { range: toRange(found.span, document), placeholder: found.words };
    }),
  );

  connection.onRenameRequest(
    about(async (document, { position, newName }: Lsp.RenameParams) => {
      const goOn = async (): Promise<boolean> => await giveWay() ?? true;
      try {
        const place = toPlace(position, document);
        return toWorkspaceEdit(
          await renameHeading(document, place, newName, goOn),
        );
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
        return new ResponseError(LSPErrorCodes.RequestFailed, error.message);
      }
    }),
  );

  connection.workspace.onWillRenameFiles(async ({ files }) => {
    const moves = files.flatMap(({ oldUri, newUri }) => {
      const [from, to] = [oldUri, newUri].map(nameOfUri);
      return from && to ? [{ from, to }] : [];
    });
    documents.workspace.invalidate();
    const { edits, warning } = await editsForMoves(documents.workspace, moves);
    if (warning) {
      connection.sendNotification(ShowMessageNotification.type, {
        type: MessageType.Warning,
        message: warning,
      });
    }
    return edits.size > 0 ? toWorkspaceEdit(edits) : null;
  });

  connection.onCodeAction(
    about(async (
      document,
      { range, context: { only } }: Lsp.CodeActionParams,
    ) => {
      const { codeActionLiteralSupport, isPreferredSupport } =
        client().textDocument?.codeAction ?? {};
      // Such a client takes only commands, and we have none.
      if (!codeActionLiteralSupport) return [];
      return (await actionsAt(document, toSpan(range, document))).map((
        { title, edits, isSafe, diagnostic },
      ) => ({
        title,
        kind: diagnostic ? "quickfix" : "refactor.rewrite",
        diagnostics: diagnostic && [toDiagnostic(diagnostic, document)],
        isPreferred: isPreferredSupport ? isSafe : undefined,
        edit: {
          changes: {
            [document.uri]: edits.map((edit) => toTextEdit(edit, document)),
          },
        },
      })).filter(({ kind }) =>
        !only || only.some((wanted) => kind.startsWith(wanted))
      );
    }),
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
