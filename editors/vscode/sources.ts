/** Reads the two places where rules stand, and lists their problems. */

import { backtracks } from "../../src/config/backtracking.ts";
import {
  DENO_FILES,
  hasConfigKey,
  parseConfigFile,
  type ParsedFile,
} from "../../src/config/parse_file.ts";
import { isError, type Problem } from "../../src/config/problem.ts";
import {
  CONFIG_KEY,
  parseConfig,
  type Settings,
} from "../../src/config/settings.ts";
import { type Place, START } from "../../src/shape/places.ts";
import { type Api, vscode } from "./api.ts";

const { Uri, workspace } = vscode;
const RULES_SETTING = `${CONFIG_KEY}.rules`;

export interface Sources {
  /** The nearest `deno.json` with our key, then the rules of the setting. */
  read(folder: Api.Uri | undefined): Promise<Settings>;
  /** Forgets what was read. */
  reset(): void;
}

async function textOf(uri: Api.Uri): Promise<string> {
  try {
    await workspace.fs.stat(uri);
    // As a document, for its encoding and its unsaved changes.
    return (await workspace.openTextDocument(uri)).getText();
  } catch {
    return "";
  }
}

function toDiagnostic(problem: Problem): Api.Diagnostic {
  const start = new vscode.Position(problem.line - 1, problem.column - 1);
  const severity =
    vscode.DiagnosticSeverity[isError(problem) ? "Error" : "Warning"];
  const diagnostic = new vscode.Diagnostic(
    new vscode.Range(start, start),
    problem.message,
    severity,
  );
  diagnostic.source = "linkify-rules";
  return diagnostic;
}

/** `onFound` gets each file that is in force. */
export function createSources(
  context: Api.ExtensionContext,
  onFound: (file: Api.Uri) => void,
): Sources {
  const diagnostics = vscode.languages.createDiagnosticCollection(
    "linkify-rules",
  );
  context.subscriptions.push(diagnostics);
  const lastGood = new Map<string, Settings>();
  const parsed = new Map<string, ParsedFile>();

  /** The same text is parsed once, however many documents lie under it. */
  function parse(text: string): ParsedFile {
    if (!parsed.has(text)) {
      parsed.set(text, parseConfigFile(text, { backtracks }));
    }
    return parsed.get(text)!;
  }

  async function readNearest(folder: Api.Uri): Promise<Settings | undefined> {
    for (const name of DENO_FILES) {
      const file = Uri.joinPath(folder, name);
      const text = await textOf(file);
      if (!text) continue;
      const { settings, problems } = parse(text);
      const isOurs = hasConfigKey(text);
      diagnostics.set(
        file,
        problems.filter((problem) => isOurs || !isError(problem)).map(
          toDiagnostic,
        ),
      );
      if (!isOurs) continue;
      onFound(file);
      if (settings) lastGood.set(String(file), settings);
      return lastGood.get(String(file));
    }
    const parent = Uri.joinPath(folder, "..");
    return parent.path === folder.path ? undefined : await readNearest(parent);
  }

  async function readSetting(
    folder: Api.Uri | undefined,
  ): Promise<Settings | undefined> {
    const { globalValue, workspaceValue, workspaceFolderValue } =
      workspace.getConfiguration(undefined, folder).inspect(RULES_SETTING) ??
        {};
    const own = workspace.isTrusted
      ? workspaceFolderValue ?? workspaceValue
      : undefined;
    const { settings, problems } = parse(
      JSON.stringify({ [RULES_SETTING]: own ?? globalValue }),
    );
    const top = folder && workspace.getWorkspaceFolder(folder)?.uri;
    const file = !own
      ? Uri.joinPath(context.globalStorageUri, "../../settings.json")
      : top && workspaceFolderValue
      ? Uri.joinPath(top, ".vscode/settings.json")
      : workspace.workspaceFile ?? top;
    if (file && problems.length > 0) {
      // The value has no places, but its file has.
      const placed = parse(await textOf(file)).problems;
      const find = ({ message }: Problem): Place =>
        placed.find((other) => other.message === message) ??
          START;
      diagnostics.set(
        file,
        problems.map((problem) =>
          toDiagnostic({ ...problem, ...find(problem) })
        ),
      );
    }
    return settings;
  }

  return {
    async read(folder: Api.Uri | undefined): Promise<Settings> {
      const nearest = folder && workspace.isTrusted
        ? await readNearest(folder)
        : undefined;
      const settings = nearest ?? parseConfig({});
      return {
        ...settings,
        rules: [...settings.rules, ...(await readSetting(folder))?.rules ?? []],
      };
    },
    reset(): void {
      parsed.clear();
      diagnostics.clear();
    },
  };
}
