/** The rules for each document, kept up to date. */

import { DENO_FILES } from "../../src/config/parse_file.ts";
import { CONFIG_KEY } from "../../src/config/settings.ts";
import type { Env, Pipeline } from "../../src/render/build_renderer.ts";
import { buildLocalRenderer, pageEnv } from "../../src/render/local.ts";
import { emoji } from "../../src/render/libraries/emoji.ts";
import { parseYaml } from "../../src/render/libraries/yaml.ts";
import {
  createPageFinder,
  isSkippedFolder,
  nameOf,
  type PageFinder,
} from "../../src/rules/find_page.ts";
import { isWikiRule } from "../../src/rules/presets/wiki.ts";
import { type Api, vscode } from "./api.ts";
import { createSources } from "./sources.ts";

const { Uri, workspace } = vscode;
/** Merges the events of one save, and a burst of typing. */
const MERGE_MS = 150;

export interface Context {
  pipeline: Pipeline;
  env: Env;
}

export interface Contexts {
  /** Without a document, only the setting counts. */
  load(document: Api.Uri | undefined): Promise<Context>;
  /** For the preview, which cannot wait. */
  known(document: Api.Uri | undefined): Context | undefined;
}

function isConfigFile({ path }: Api.Uri): boolean {
  return DENO_FILES.includes(nameOf(path));
}

async function listFiles(folder: Api.Uri, lead = ""): Promise<string[]> {
  const entries = await workspace.fs.readDirectory(folder).then(
    (all) => all,
    () => [],
  );
  const lists = entries.map(([name, type]) =>
    type !== vscode.FileType.Directory
      ? [lead + name]
      : isSkippedFolder(name)
      ? []
      : listFiles(Uri.joinPath(folder, name), `${lead}${name}/`)
  );
  return (await Promise.all(lists)).flat();
}

function pathUnder(top: Api.Uri, file: Api.Uri): string {
  return file.path.slice(top.path.length).replace(/^\//, "");
}

export function createContexts(
  extension: Api.ExtensionContext,
  onChange: () => void,
): Contexts {
  const loading = new Map<string, Promise<Context>>();
  const loaded = new Map<string, Context>();
  const finders = new Map<string, Promise<PageFinder>>();
  const watched = new Set<string>();
  let timer: ReturnType<typeof setTimeout> | undefined;

  function watch(pattern: Api.GlobPattern): void {
    const watcher = workspace.createFileSystemWatcher(pattern);
    const onMove = (file: Api.Uri): void =>
      void ((isConfigFile(file) || finders.size > 0) && reloadSoon());
    watcher.onDidCreate(onMove);
    watcher.onDidDelete(onMove);
    watcher.onDidChange((file) => isConfigFile(file) && reloadSoon());
    extension.subscriptions.push(watcher);
  }

  const sources = createSources(extension, (file) => {
    // The workspace's watcher does not see a file above it.
    if (workspace.getWorkspaceFolder(file) || watched.has(String(file))) return;
    watched.add(String(file));
    watch(
      new vscode.RelativePattern(
        Uri.joinPath(file, ".."),
        nameOf(file.path),
      ),
    );
  });

  async function create(document: Api.Uri | undefined): Promise<Context> {
    const folder = document && document.scheme !== "untitled"
      ? Uri.joinPath(document, "..")
      : workspace.workspaceFolders?.[0]?.uri;
    const settings = await sources.read(folder);
    const top = document && workspace.getWorkspaceFolder(document)?.uri;
    if (top && settings.rules.some(isWikiRule) && !finders.has(String(top))) {
      finders.set(String(top), listFiles(top).then(createPageFinder));
    }
    const env = pageEnv(
      top ? pathUnder(top, document) : "",
      await finders.get(String(top)),
    );
    return {
      pipeline: buildLocalRenderer(settings, { parseYaml, emoji }),
      env,
    };
  }

  function load(document: Api.Uri | undefined): Promise<Context> {
    const key = String(document);
    if (!loading.has(key)) {
      const promise = create(document).then((context) => {
        if (loading.get(key) === promise) loaded.set(key, context);
        return context;
      });
      loading.set(key, promise);
    }
    return loading.get(key)!;
  }

  /** So that a configuration's problems are listed as soon as it, or a page under it, is open. */
  async function notice({ languageId, uri }: Api.TextDocument): Promise<void> {
    if (languageId === "markdown" || isConfigFile(uri)) await load(uri);
  }

  function reloadSoon(): void {
    clearTimeout(timer);
    timer = setTimeout(async () => {
      for (const cache of [loading, loaded, finders]) cache.clear();
      sources.reset();
      await Promise.all(workspace.textDocuments.map(notice));
      onChange();
    }, MERGE_MS);
  }

  watch("**/*");
  extension.subscriptions.push(
    workspace.onDidOpenTextDocument(notice),
    workspace.onDidCloseTextDocument(({ uri }) =>
      [loading, loaded].forEach((cache) => cache.delete(String(uri)))
    ),
    workspace.onDidChangeTextDocument(({ document }) =>
      isConfigFile(document.uri) && reloadSoon()
    ),
    workspace.onDidChangeConfiguration((event) =>
      event.affectsConfiguration(CONFIG_KEY) && reloadSoon()
    ),
    workspace.onDidGrantWorkspaceTrust(reloadSoon),
    workspace.onDidChangeWorkspaceFolders(reloadSoon),
    { dispose: () => clearTimeout(timer) },
  );
  workspace.textDocuments.forEach(notice);
  return { load, known: (document) => loaded.get(String(document)) };
}
