/** The language server. It only translates: `editor/` decides. */

import {
  DidChangeWatchedFilesNotification,
  type InitializeResult,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { COMPLETION_TRIGGERS } from "../editor/completion.ts";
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
  codeActionProvider: { codeActionKinds: ["quickfix", "refactor.rewrite"] },
  completionProvider: { triggerCharacters: COMPLETION_TRIGGERS },
  workspace: {
    workspaceFolders: { supported: true, changeNotifications: true },
  },
};

/** It runs until the client ends it. `config` is the file for all pages, if one was given. */
export function startLanguageServer(
  config: string | undefined,
  version: string,
): void {
  const connection = connectOnStandardStreams();
  const onChange = createPublisher(connection, () => documents);
  const documents = trackDocuments(connection, config, onChange);
  let folders: string[] = [];
  let canWatch = false;
  let tellsOfFolders = false;

  connection.onInitialize(
    ({ capabilities: { workspace }, workspaceFolders, rootUri }) => {
      folders = workspaceFolders?.map(({ uri }) => uri) ??
        (rootUri ? [rootUri] : []);
      documents.setFolders(folders);
      canWatch = workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
      tellsOfFolders = workspace?.workspaceFolders === true;
      return {
        capabilities: CAPABILITIES,
        serverInfo: { name: "linkify-rules", version },
      };
    },
  );
  connection.onInitialized(() => {
    if (tellsOfFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        folders = folders.filter((uri) =>
          !removed.some((one) => one.uri === uri)
        ).concat(added.map(({ uri }) => uri));
        documents.setFolders(folders);
        onChange();
      });
    }
    if (!canWatch) return;
    // If the client refuses, the publisher still looks at the disk by itself.
    connection.client.register(DidChangeWatchedFilesNotification.type, {
      watchers: [{ globPattern: "**/*.{md,markdown,mdx,json,jsonc}" }],
    }).catch(() => {});
  });
  connection.onDidChangeWatchedFiles(onChange);
  connection.onDidSaveTextDocument(onChange);
  answerRequests(connection, documents);
  connection.listen();
}
