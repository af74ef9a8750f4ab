/** Lists the problems of configurations, and those of pages that the editor cannot know itself. */

import { isError, type Problem } from "../../src/config/problem.ts";
import { isWikiRule } from "../../src/rules/presets/wiki.ts";
import { configAt, mayBeConfigFile } from "../../src/workspace/config.ts";
import { parentOf } from "../../src/workspace/files/paths.ts";
import { type PageProblem, problemsOf } from "../../src/check/problems.ts";
import { type Api, vscode } from "./api.ts";
import type { Pages } from "./pages.ts";
import { settingProblems } from "./setting.ts";

const { workspace: editor } = vscode;
const PAUSE_MS = 400;

/** VS Code finds dead links and anchors by itself. */
const UNKNOWN_TO_EDITOR: Problem["code"][] = [
  "unclosed-block",
  "wrong-reference",
  "link-to-draft",
  "invalid-order",
];

function isOnlyOurs({ code, link }: PageProblem): boolean {
  const isWikiLink = link?.rule !== undefined && isWikiRule(link.rule);
  return isWikiLink || UNKNOWN_TO_EDITOR.includes(code);
}

function toDiagnostic(problem: Problem): Api.Diagnostic {
  const { line, column, endLine, endColumn } = problem.span;
  const diagnostic = new vscode.Diagnostic(
    new vscode.Range(line - 1, column - 1, endLine - 1, endColumn - 1),
    problem.message,
    vscode.DiagnosticSeverity[isError(problem) ? "Error" : "Warning"],
  );
  return Object.assign(diagnostic, {
    source: "linkify-rules",
    code: problem.code,
  });
}

export function listProblems(
  extension: Api.ExtensionContext,
  pages: Pages,
): void {
  const diagnostics = vscode.languages.createDiagnosticCollection(
    "linkify-rules",
  );
  const known = new WeakMap<
    Api.TextDocument,
    { version: number; epoch: object; problems: PageProblem[] }
  >();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let runs = 0;

  async function problemsIn(
    document: Api.TextDocument,
  ): Promise<PageProblem[]> {
    const { workspace, file } = pages.pageOf(document.uri);
    const [{ version }, { epoch }, last] = [
      document,
      workspace,
      known.get(document),
    ];
    if (last?.version === version && last.epoch === epoch) return last.problems;
    const all = await problemsOf(workspace, file, document.getText());
    const problems = all.filter(isOnlyOurs);
    known.set(document, { version, epoch, problems });
    return problems;
  }

  async function refresh(): Promise<void> {
    const run = ++runs;
    const all = new Map<string, [Api.Uri, Api.Diagnostic[]]>();
    function add(
      uri: Api.Uri,
      problem: Problem,
    ): void {
      const key = [uri, problem.span.line, problem.span.column, problem.message]
        .join();
      all.set(key, [uri, [toDiagnostic(problem)]]);
    }
    for (const document of editor.textDocuments) {
      const isMarkdown = document.languageId === "markdown";
      // An old version, as in a comparison, is not the author's to mend.
      if (
        document.uri.query ||
        !(isMarkdown || mayBeConfigFile(document.uri.path))
      ) continue;
      const { workspace, file, uriOf } = pages.pageOf(document.uri);
      const config = await configAt(workspace, parentOf(file));
      if (config.file) pages.follow(uriOf(config.file));
      for (const problem of config.problems) add(uriOf(problem.file), problem);
      const [settingFile, problems] = await settingProblems(
        uriOf(file),
        extension,
      );
      for (const problem of problems) add(settingFile, problem);
      for (const problem of isMarkdown ? await problemsIn(document) : []) {
        add(document.uri, problem);
      }
    }
    if (run !== runs) return;
    diagnostics.clear();
    diagnostics.set([...all.values()]);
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
    { dispose: () => clearTimeout(timer) },
  );
  refreshSoon();
}
