/** Puts each document into a workspace, and says when its answers may have changed. */

import { CONFIG_KEY, parseConfig } from "../../src/config/settings.ts";
import type { Document } from "../../src/assist/document.ts";
import { type OpenText, withOpenFiles } from "../../src/assist/open_files.ts";
import { mayBeConfigFile } from "../../src/workspace/config/config.ts";
import {
  childOf,
  isPage,
  isSkippedFolder,
  nameOf,
} from "../../src/workspace/files/paths.ts";
import {
  createWorkspace,
  type Workspace,
} from "../../src/workspace/workspace.ts";
import { type Api, vscode } from "./api.ts";
import { createFiles } from "./files.ts";
import { withSettingRules } from "./setting.ts";

const { Uri, workspace: editor } = vscode;
/** How long to wait, so that the events of one save or a burst of typing count as one. */
const MERGE_MS = 150;

export interface EditorPage {
  workspace: Workspace;
  file: string;
  /** The URI of any file in that workspace. */
  uriOf(file: string): Api.Uri;
}

export interface Pages {
  /**
   * The page for a document. One that is no file stands in the first folder
   * that is open.
   */
  pageOf(document: Api.Uri | undefined): EditorPage;
  documentOf(document: Api.TextDocument): EditorPage & Document;
  /**
   * Watches a configuration or a file that it extends. That may have any name,
   * and lie outside the open folders.
   */
  follow(file: Api.Uri): void;
  /** Says whether the rules may have changed, or only other files. */
  onChange: Api.Event<boolean>;
}

export function createPages({ subscriptions }: Api.ExtensionContext): Pages {
  const workspaces = new Map<string, Workspace>();
  const followed = new Set<string>();
  const filesChanged = new vscode.EventEmitter<void>();
  const changed = new vscode.EventEmitter<boolean>();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isAboutRules = false;
  /**
   * A number for each open document, since its versions start anew each time
   * that it is opened.
   */
  const serials = new WeakMap<Api.TextDocument, number>();
  let opened = 0;

  function announceSoon(aboutRules: boolean): void {
    isAboutRules ||= aboutRules;
    timer ??= setTimeout(() => {
      const said = isAboutRules;
      [timer, isAboutRules] = [undefined, false];
      filesChanged.fire();
      changed.fire(said);
    }, MERGE_MS);
  }

  function holdsRules(uri: Api.Uri): boolean {
    return mayBeConfigFile(uri.path) || followed.has(String(uri));
  }

  function watch(pattern: Api.GlobPattern): void {
    const watcher = editor.createFileSystemWatcher(pattern);
    const onEvent = (uri: Api.Uri): void =>
      void ((uri.path.split("/").some(isSkippedFolder) &&
        !followed.has(String(uri))) || announceSoon(holdsRules(uri)));
    watcher.onDidCreate(onEvent);
    watcher.onDidDelete(onEvent);
    watcher.onDidChange((uri) =>
      (isPage(uri.path) || holdsRules(uri)) && onEvent(uri)
    );
    subscriptions.push(watcher);
  }

  function placeOf(
    document: Api.Uri | undefined,
  ): { origin: Api.Uri; file: string } {
    const first = editor.workspaceFolders?.[0]?.uri ??
      Uri.from({ scheme: "untitled", path: "/" });
    const uri =
      document && document.scheme !== "untitled" && document.path[0] === "/"
        ? document
        : first.with({
          path: childOf(first.path, `<${nameOf(document?.path ?? "")}>`),
        });
    // The editor writes a drive's letter in either case.
    const top = editor.getWorkspaceFolder(uri)?.uri.path ?? "";
    return {
      origin: uri.with({ path: "/", query: "", fragment: "" }),
      file: top + uri.path.slice(top.length),
    };
  }

  function unsavedAt(origin: Api.Uri, file: string): OpenText | undefined {
    const document = editor.textDocuments.find(
      ({ isDirty, isUntitled, uri }) => {
        const place = (isDirty || isUntitled) && placeOf(uri);
        return place && place.file === file &&
          String(place.origin) === String(origin);
      },
    );
    if (!document) return undefined;
    if (!serials.has(document)) serials.set(document, opened++);
    return {
      version: `${serials.get(document)} ${document.version}`,
      getText: () => document.getText(),
    };
  }

  function workspaceAt(origin: Api.Uri): Workspace {
    const key = `${origin} ${editor.isTrusted}`;
    if (!workspaces.has(key)) {
      workspaces.set(
        key,
        createWorkspace({
          files: withOpenFiles(
            createFiles(origin, filesChanged.event),
            (file) => unsavedAt(origin, file),
          ),
          config: editor.isTrusted ? undefined : parseConfig({}),
          defaultRoot: (path) =>
            editor.getWorkspaceFolder(origin.with({ path }))?.uri.path ?? path,
          adjustConfig: (found, path) =>
            withSettingRules(found, origin.with({ path })),
        }),
      );
    }
    return workspaces.get(key)!;
  }

  watch("**/*");
  subscriptions.push(
    editor.onDidChangeTextDocument(({ document }) => {
      if (holdsRules(document.uri)) announceSoon(true);
      else if (document.languageId === "markdown") filesChanged.fire();
    }),
    editor.onDidOpenTextDocument(() => filesChanged.fire()),
    editor.onDidCloseTextDocument(() => filesChanged.fire()),
    editor.onDidChangeConfiguration((event) =>
      event.affectsConfiguration(CONFIG_KEY) && announceSoon(true)
    ),
    editor.onDidGrantWorkspaceTrust(() => announceSoon(true)),
    editor.onDidChangeWorkspaceFolders(() => announceSoon(true)),
    { dispose: () => clearTimeout(timer) },
  );

  function pageOf(document: Api.Uri | undefined): EditorPage {
    const { origin, file } = placeOf(document);
    return {
      workspace: workspaceAt(origin),
      file,
      uriOf: (path) => origin.with({ path }),
    };
  }

  return {
    pageOf,
    documentOf: (document) => ({
      ...pageOf(document.uri),
      text: document.getText(),
      isMarkdown: document.languageId === "markdown",
    }),
    follow(file: Api.Uri): void {
      if (followed.has(String(file))) return;
      followed.add(String(file));
      if (editor.getWorkspaceFolder(file)) return;
      watch(
        new vscode.RelativePattern(Uri.joinPath(file, ".."), nameOf(file.path)),
      );
    },
    onChange: changed.event,
  };
}
