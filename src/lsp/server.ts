/** The language server. It only translates: `assist/` decides. */

import {
  type ClientCapabilities,
  DidChangeWatchedFilesNotification,
  type InitializeResult,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { COMPLETION_TRIGGERS } from "../assist/completion.ts";
import { connectOnStandardStreams } from "./connection.ts";
import { trackDocuments } from "./documents.ts";
import { createPublisher } from "./publisher.ts";
import { answerRequests } from "./requests.ts";

const CAPABILITIES: InitializeResult["capabilities"] = {
  positionEncoding: "utf-16",
  textDocumentSync: {
    openClose: true,
    change: TextDocumentSyncKind.Full,
    save: true,
  },
  documentLinkProvider: {},
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: { workDoneProgress: true },
  completionProvider: { triggerCharacters: COMPLETION_TRIGGERS },
  workspace: {
    workspaceFolders: { supported: true, changeNotifications: true },
    fileOperations: {
      willRename: { filters: [{ scheme: "file", pattern: { glob: "**" } }] },
    },
  },
};

/**
 * Starts the server, which runs until the client ends it. `config` is the file
 * for all pages, if one was given.
 */
export function startLanguageServer(
  config: string | undefined,
  version: string,
): void {
  const connection = connectOnStandardStreams();
  const onChange = createPublisher(connection, () => documents);
  const documents = trackDocuments(connection, config, onChange);
  let folders: string[] = [];
  let client: ClientCapabilities = {};

  connection.onInitialize(
    ({ capabilities, workspaceFolders, rootUri }) => {
      client = capabilities;
      const { textDocument } = client;
      folders = workspaceFolders?.map(({ uri }) => uri) ??
        (rootUri ? [rootUri] : []);
      documents.setFolders(folders);
      return {
        capabilities: {
          ...CAPABILITIES,
          renameProvider: textDocument?.rename?.prepareSupport
            ? { prepareProvider: true }
            : true,
          codeActionProvider:
            Boolean(textDocument?.codeAction?.codeActionLiteralSupport) &&
            { codeActionKinds: ["quickfix", "refactor.rewrite"] },
        },
        serverInfo: { name: "linkify-rules", version },
      };
    },
  );
  connection.onInitialized(() => {
    if (client.workspace?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        folders = folders.filter((uri) =>
          !removed.some((one) => one.uri === uri)
        ).concat(added.map(({ uri }) => uri));
        documents.setFolders(folders);
        onChange();
      });
    }
    if (!client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    // If the client refuses, the publisher still looks at the disk by itself.
    connection.client.register(DidChangeWatchedFilesNotification.type, {
      watchers: [{ globPattern: "**/*.{md,markdown,mdx,json,jsonc}" }],
    }).catch(() => {});
  });
  connection.onDidChangeWatchedFiles(onChange);
  connection.onDidSaveTextDocument(onChange);
  answerRequests(connection, documents, () => client);
  connection.listen();
}
