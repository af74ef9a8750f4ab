/** As much of VS Code's API as the extension's answers need, over the disk. `test:vscode` tries the real one. */

import MarkdownIt from "markdown-it";
import { joinPath } from "../../src/workspace/files/paths.ts";

class Uri {
  constructor(
    readonly path: string,
    readonly scheme = "file",
    readonly fragment = "",
    readonly query = "",
  ) {}
  static parse = (url: string) =>
    new Uri(url.replace(/^file:/, ""), url.startsWith("file:") ? "file" : "");
  static from = ({ path, scheme }: Uri) => new Uri(path, scheme);
  static joinPath = (uri: Uri, path: string) =>
    new Uri(joinPath(uri.path, path));
  with({ path = this.path, fragment = this.fragment }) {
    return new Uri(path, this.scheme, fragment);
  }
  toString() {
    return `${this.scheme}:${this.path}`;
  }
}

class EventEmitter {
  listeners: ((value: unknown) => void)[] = [];
  event = (listener: (value: unknown) => void) => this.listeners.push(listener);
  fire = (value: unknown) =>
    this.listeners.forEach((listener) => listener(value));
}

class Position {
  constructor(readonly line: number, readonly character: number) {}
  translate = (_lines: number, characters: number) =>
    new Position(this.line, this.character + characters);
}

interface Span {
  start: Position;
  end: Position;
}

let top = new Uri("/");
let userSettings: Record<string, unknown> = {};
const never = () => {};
const vscode = {
  Uri,
  EventEmitter,
  FileType: { File: 1, Directory: 2, SymbolicLink: 64 },
  Position,
  Range: class {
    start: Position;
    end: Position;
    constructor(...[line, character, endLine, endCharacter]: number[]) {
      this.start = new Position(line!, character!);
      this.end = new Position(endLine!, endCharacter!);
    }
  },
  Diagnostic: class {
    constructor(
      readonly range: unknown,
      readonly message: string,
      readonly severity: string,
    ) {}
  },
  DiagnosticSeverity: { Error: "error", Warning: "warning" },
  languages: {
    createDiagnosticCollection: () => ({
      clear: never,
      set: (all: unknown) => listed(all),
    }),
  },
  DocumentLink: class {
    constructor(readonly range: unknown, readonly target: Uri) {}
  },
  WorkspaceEdit: class {
    edits: string[] = [];
    replace = ({ path }: Uri, _range: Span, text: string) =>
      this.edits.push(`${path.slice(top.path.length + 1)}: ${text}`);
  },
  commands: { executeCommand: () => refreshed() },
  workspace: {
    isTrusted: true,
    textDocuments: [] as object[],
    getWorkspaceFolder: ({ path }: Uri) =>
      path.startsWith(top.path) ? { uri: top } : undefined,
    getConfiguration: () => ({
      inspect: () => ({ globalValue: userSettings["markdown-linkify.rules"] }),
      get: (key: string) => userSettings[key],
    }),
    createFileSystemWatcher: () => ({
      onDidCreate: never,
      onDidDelete: never,
      onDidChange: never,
    }),
    onWillRenameFiles: (listener: typeof willRename) => willRename = listener,
    onDidOpenTextDocument: never,
    onDidCloseTextDocument: never,
    onDidChangeTextDocument: never,
    onDidChangeConfiguration: never,
    onDidGrantWorkspaceTrust: never,
    onDidChangeWorkspaceFolders: never,
    fs: {
      async stat({ path }: Uri) {
        const { isDirectory, size, mtime } = await Deno.stat(path);
        return { type: isDirectory ? 2 : 1, size, mtime: Number(mtime) };
      },
      readDirectory: async ({ path }: Uri) =>
        (await Array.fromAsync(Deno.readDir(path))).map((
          { name, isDirectory },
        ) => [name, isDirectory ? 2 : 1]),
      readFile: ({ path }: Uri) => Deno.readFile(path),
    },
  },
};
let refreshed = never;
let willRename: (event: unknown) => void = never;
let listed: (all: unknown) => void = never;
Object.assign(globalThis, { require: () => vscode });
const { createPages } = await import("../../editors/vscode/pages.ts");
const { linksIn } = await import("../../editors/vscode/providers.ts");
const { extendPreview } = await import("../../editors/vscode/preview.ts");
const { createPreviewContexts } = await import(
  "../../editors/vscode/preview_contexts.ts"
);
const { listProblems } = await import("../../editors/vscode/problems.ts");
const { followMoves } = await import("../../editors/vscode/moves.ts");
Reflect.deleteProperty(globalThis, "require");

/** The extension, with one folder open. */
export function editorOn(folder: string, Host = MarkdownIt) {
  top = new Uri(folder);
  const pages = createPages({ subscriptions: [] } as never);
  const contextOf = createPreviewContexts(pages);
  const md = extendPreview(
    new Host({ html: true, linkify: true }),
    contextOf,
  );
  // As the editor does, after its extensions.
  const openHeading = md.renderer.rules.heading_open!;
  md.renderer.rules.heading_open = (tokens, index, ...rest) => {
    const text = tokens[index + 1]!.children!.map(({ content }) => content)
      .join("");
    tokens[index]!.attrSet(
      "id",
      text.toLowerCase().replace(/[^\w ]/g, "").replaceAll(" ", "-"),
    );
    return openHeading(tokens, index, ...rest);
  };

  return {
    pageOf: (file: string) => pages.pageOf(new Uri(file) as never),
    links: (file: string) =>
      linksIn(
        {
          uri: new Uri(file),
          languageId: "markdown",
          getText: () => Deno.readTextFileSync(file),
        } as never,
        pages,
      ),
    /** With one document open, whose text is not saved: each problem's file, code and underlined text. */
    async problems(file: string, text: string, settings = {}) {
      userSettings = settings;
      const partOf = ({ start, end }: Span) =>
        text.split("\n")[start.line]?.slice(start.character, end.character);
      vscode.workspace.textDocuments = [{
        uri: new Uri(file),
        languageId: "markdown",
        version: 1,
        isDirty: true,
        getText: (span?: Span) => span ? partOf(span) : text,
      }];
      const all = await new Promise((resolve) => {
        listed = resolve as typeof listed;
        listProblems(
          { subscriptions: [], globalStorageUri: top } as never,
          pages,
        );
      }) as [Uri, { code: string; range: Span }[]][];
      vscode.workspace.textDocuments = [];
      userSettings = {};
      return all.flatMap(([{ path }, own]) =>
        own.map((
          { code, range },
        ) => [path.slice(folder.length + 1), code, partOf(range) ?? ""])
      );
    },
    /** The extension's edits before the explorer renames files, each as its file and its new text. */
    async renames(paths: Record<string, string>, settings = {}) {
      userSettings = settings;
      followMoves(pages);
      const files = Object.entries(paths).map(([from, to]) => ({
        oldUri: Uri.joinPath(top, from),
        newUri: Uri.joinPath(top, to),
      }));
      const { edits } = await new Promise<{ edits: string[] }>((waitUntil) =>
        willRename({ files, waitUntil })
      );
      userSettings = {};
      return edits.sort();
    },
    /** Renders the same tokens again whenever the extension asks, as the editor does. */
    async preview(file: string) {
      const tokens = md.parse(Deno.readTextFileSync(file), {});
      const render = () =>
        md.renderer.render(tokens, md.options, {
          currentDocument: new Uri(file),
        });
      await new Promise<void>((resolve) => {
        refreshed = resolve;
        render();
      });
      render();
      // Aliases come later.
      await pages.pageOf(new Uri(file) as never).workspace.files.stat(file);
      return { render };
    },
  };
}
