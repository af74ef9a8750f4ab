/** Lists the problems of the open pages and their configurations, but for those that the editor lists itself. */

import {
  byFile,
  configDiagnostics,
  type Diagnostic,
  pageDiagnostics,
} from "../../src/assist/diagnostics.ts";
import {
  configAt,
  mayBeConfigFile,
} from "../../src/workspace/config/config.ts";
import { parentOf } from "../../src/workspace/files/paths.ts";
import { type Api, vscode } from "./api.ts";
import type { Pages } from "./pages.ts";
import { settingProblems } from "./setting.ts";
import { toDiagnostic } from "./translate.ts";

const { workspace: editor } = vscode;
const PAUSE_MS = 400;
const VALIDATION = "markdown.validate";

/**
 * Whether the editor lists a problem itself. Its own check is off by default,
 * and each of its parts can be set to "ignore".
 */
function isListedByEditor(
  { plainFault }: Diagnostic,
  document: Api.Uri,
): boolean {
  const settings = editor.getConfiguration(VALIDATION, document);
  if (!plainFault || settings.get("enabled") !== true) return false;
  const ofFiles = settings.get("fileLinks.enabled");
  const ofAnchors = settings.get("fragmentLinks.enabled");
  const ofOtherAnchors = settings.get("fileLinks.markdownFragmentLinks");
  return {
    "file": ofFiles,
    "own anchor": ofAnchors,
    "other anchor": ofFiles === "ignore"
      ? ofFiles
      : ofOtherAnchors === "inherit"
      ? ofAnchors
      : ofOtherAnchors,
    "definition": settings.get("referenceLinks.enabled"),
  }[plainFault] !== "ignore";
}

/** The problems to list. Each one's `file` is a URI. */
async function problemsFor(
  open: Api.TextDocument,
  pages: Pages,
  extension: Api.ExtensionContext,
): Promise<Diagnostic[]> {
  const document = pages.documentOf(open);
  const { workspace, file, uriOf } = document;
  const config = await configAt(workspace, parentOf(file));
  for (const one of config.file ? [config.file, ...config.sharedFiles] : []) {
    pages.follow(uriOf(one));
  }
  // If the settings are the configuration, that has their problems.
  const isOfSettings = config.file?.endsWith("/.vscode/settings.json");
  const ofPage = (await pageDiagnostics(document)).filter((one) =>
    !isListedByEditor(one, open.uri)
  );
  return [
    ...(await configDiagnostics(document)).map((one) => ({
      ...one,
      file: String(uriOf(one.file)),
    })),
    ...isOfSettings
      ? []
      : await settingProblems(uriOf(file), open.uri, extension),
    ...ofPage.map((one) => ({ ...one, file: String(open.uri) })),
  ];
}

export function listProblems(
  extension: Api.ExtensionContext,
  pages: Pages,
): void {
  const diagnostics = vscode.languages.createDiagnosticCollection(
    "linkify-rules",
  );
  let timer: ReturnType<typeof setTimeout> | undefined;
  let runs = 0;

  async function refresh(): Promise<void> {
    const run = ++runs;
    const all: Diagnostic[][] = [];
    for (const open of editor.textDocuments) {
      const isOurs = open.languageId === "markdown" ||
        mayBeConfigFile(open.uri.path);
      // An old version, as in a comparison, is not the author's to fix.
      if (isOurs && !open.uri.query) {
        all.push(await problemsFor(open, pages, extension));
      }
    }
    if (run !== runs) return;
    diagnostics.clear();
    diagnostics.set(
      [...byFile(all.flat())].map((
        [uri, own],
      ) => [vscode.Uri.parse(uri), own.map(toDiagnostic)]),
    );
  }

  function refreshSoon(): void {
    clearTimeout(timer);
    timer = setTimeout(refresh, PAUSE_MS);
  }

  extension.subscriptions.push(
    diagnostics,
    pages.onChange(refreshSoon),
    editor.onDidOpenTextDocument(refreshSoon),
    editor.onDidCloseTextDocument(refreshSoon),
    editor.onDidChangeTextDocument(({ document }) =>
      document.languageId === "markdown" && refreshSoon()
    ),
    editor.onDidChangeConfiguration((event) =>
      event.affectsConfiguration(VALIDATION) && refreshSoon()
    ),
    { dispose: () => clearTimeout(timer) },
  );
  refreshSoon();
}
