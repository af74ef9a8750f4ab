/** The client's open documents, and their workspace. */

import type { Connection, TextDocumentItem } from "vscode-languageserver";
import { runWithin } from "../disk/deadline.ts";
import { DISK } from "../disk/files.ts";
import {
  currentFolder,
  fileNamed,
  pathOfFileUrl,
  realFile,
  withRealFolders,
} from "../disk/paths.ts";
import type { Document } from "../assist/document.ts";
import { withOpenFiles } from "../assist/open_files.ts";
import {
  childOf,
  isPage,
  pathWithin,
  urlOf,
} from "../workspace/files/paths.ts";
import { createWorkspace, type Workspace } from "../workspace/workspace.ts";

export interface OpenDocument extends Document {
  uri: string;
  /** The client's number for this text. */
  version: number;
  /** The text that the client has starts with a BOM, which counts as a column there. */
  hasBom: boolean;
}

export interface Documents {
  workspace: Workspace;
  all(): OpenDocument[];
  at(uri: string): OpenDocument | undefined;
  /** The URI by which the client names a file, open or not. */
  uriOf(file: string): string;
  /** The folders that the client has open. */
  setFolders(uris: string[]): void;
}

/**
 * The file that a URI names, after the symbolic links among its folders. It
 * need not exist.
 */
export function nameOfUri(uri: string): string | undefined {
  const url = URL.parse(uri);
  return url?.protocol === "file:"
    ? withRealFolders(fileNamed(pathOfFileUrl(url)))
    : undefined;
}

/**
 * The file that a URI names, after all symbolic links, as the workspace has its
 * files.
 */
function fileOfUri(uri: string): string | undefined {
  const named = nameOfUri(uri);
  return named && (realFile(named) ?? named);
}

/**
 * Keeps track of the editor's open documents and folders. `config` is the file
 * for all pages, if one was given. `onChange` hears of each change to a
 * document.
 */
export function trackDocuments(
  connection: Connection,
  config: string | undefined,
  onChange: () => void,
): Documents {
  const byUri = new Map<string, OpenDocument>();
  const byFile = new Map<
    string,
    { version: string; getText(): string; uri: string }
  >();
  /** The open folders, the innermost first. */
  let folders: { folder: string; uri: string }[] = [];
  let edits = 0;
  const holderOf = (file: string): (typeof folders)[number] | undefined =>
    folders.find(({ folder }) => pathWithin(folder, file) !== undefined);
  const workspace = createWorkspace({
    files: withOpenFiles(DISK, (file) => byFile.get(file)),
    config: config && fileNamed(config),
    defaultRoot: (folder) => holderOf(folder)?.folder ?? folder,
    runWithin,
  });

  /**
   * A file name for a document that has none, such as `<untitled 1>` in an open
   * folder.
   */
  function standInFor(): string {
    for (let number = 1;; number++) {
      const file = childOf(
        folders.at(-1)?.folder ?? currentFolder(),
        `<untitled ${number}>`,
      );
      if (!byFile.has(file)) return file;
    }
  }

  function store(
    document: Omit<OpenDocument, "text" | "hasBom">,
    typed: string,
  ): void {
    const text = typed.replace(/^\ufeff/, "");
    const { uri, file } = document;
    byUri.set(uri, { ...document, text, hasBom: text.length < typed.length });
    byFile.set(file, { uri, version: String(edits++), getText: () => text });
    onChange();
  }

  function open({ uri, languageId, version, text }: TextDocumentItem): void {
    const file = fileOfUri(uri) ?? standInFor();
    const isMarkdown = /^(?:markdown|mdx)/.test(languageId) || isPage(file);
    store({ workspace, uri, file, version, isMarkdown }, text);
  }

  connection.onDidOpenTextDocument(({ textDocument }) => open(textDocument));
  connection.onDidChangeTextDocument(
    ({ textDocument: { uri, version }, contentChanges }) => {
      const document = byUri.get(uri);
      const change = contentChanges.at(-1);
      if (document && change) store({ ...document, version }, change.text);
    },
  );
  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    byFile.delete(byUri.get(uri)?.file ?? "");
    byUri.delete(uri);
    onChange();
  });

  return {
    workspace,
    all: () => [...byUri.values()],
    at: (uri) => byUri.get(uri),
    uriOf(file): string {
      const holder = holderOf(file);
      return byFile.get(file)?.uri ??
        (holder
          ? urlOf(
            holder.uri.replace(/\/?$/, "/"),
            pathWithin(holder.folder, file)!,
          )
          : urlOf("file:///", file.slice(1)).replace(
            /^(file:\/\/\/[a-z])%3A/i,
            "$1:",
          ));
    },
    setFolders(uris): void {
      folders = uris.flatMap((uri) => {
        const folder = fileOfUri(uri);
        return folder ? [{ folder, uri }] : [];
      }).sort((left, right) => right.folder.length - left.folder.length);
    },
  };
}
