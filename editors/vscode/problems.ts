/** Lists the problems of configurations, and those of pages that the editor cannot know itself. */

import { isError, type Problem } from "../../src/config/problem.ts";
import { isWikiRule } from "../../src/rules/presets/wiki.ts";
import { configAt, mayBeConfigFile } from "../../src/workspace/config.ts";
import { parentOf } from "../../src/workspace/files/paths.ts";
import { type PageProblem, problemsOf } from "../../src/workspace/problems.ts";
import { type Api, vscode } from "./api.ts";
import type { Pages } from "./pages.ts";
import { settingProblems } from "./setting.ts";

const { workspace: editor } = vscode;
const PAUSE_MS = 400;
/** What a problem starts at: a wiki link, another link's text, a block's first line or a key. */
const SUBJECT = /^(?:!?\[\[.*?\]\]|!?\[.*?\]|:::.*|\w+)/;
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

function toDiagnostic(
  problem: Problem,
  document?: Api.TextDocument,
): Api.Diagnostic {
  const start = new vscode.Position(problem.line - 1, problem.column - 1);
  const rest =
    document?.getText(new vscode.Range(start, start.translate(0, 2048))) ?? "";
  const diagnostic = new vscode.Diagnostic(
    new vscode.Range(
      start,
      start.translate(0, SUBJECT.exec(rest)?.[0].length ?? 0),
    ),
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
      document?: Api.TextDocument,
    ): void {
      const key = [uri, problem.line, problem.column, problem.message].join();
      all.set(key, [uri, [toDiagnostic(problem, document)]]);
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
        add(document.uri, problem, document);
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
