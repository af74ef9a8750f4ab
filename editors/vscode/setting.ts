/** The editor's own setting for rules, from whichever of its files has it. */

import { backtracks } from "../../src/config/backtracking.ts";
import {
  parseConfigFile,
  type ParsedFile,
} from "../../src/config/parse_file.ts";
import type { Problem } from "../../src/config/problem.ts";
import { CONFIG_KEY, type Settings } from "../../src/config/settings.ts";
import { START } from "../../src/shape/places.ts";
import type { ConfigState } from "../../src/workspace/config_state.ts";
import { type Api, vscode } from "./api.ts";

const { Uri, workspace } = vscode;
const RULES_SETTING = `${CONFIG_KEY}.rules`;

/** The same value is parsed once, however many documents lie under it. */
const parsed = new Map<string, ParsedFile>();

/** Without a file, it is the user's. */
function readSetting(folder: Api.Uri): ParsedFile & { file?: Api.Uri } {
  const { globalValue, workspaceValue, workspaceFolderValue } =
    workspace.getConfiguration(undefined, folder).inspect(RULES_SETTING) ?? {};
  const own = workspace.isTrusted
    ? workspaceFolderValue ?? workspaceValue
    : undefined;
  const text = JSON.stringify({ [RULES_SETTING]: own ?? globalValue });
  if (!parsed.has(text)) {
    parsed.set(text, parseConfigFile(text, { backtracks }));
  }
  const top = workspace.getWorkspaceFolder(folder)?.uri;
  const file = !own
    ? undefined
    : top && workspaceFolderValue
    ? Uri.joinPath(top, ".vscode/settings.json")
    : workspace.workspaceFile ?? top;
  return { ...parsed.get(text)!, file };
}

/** By the configuration's settings, then by the setting's. The same pair keeps its renderer. */
const joined = new WeakMap<Settings, Map<Settings, Settings>>();

/** The setting's rules come after the configuration's. */
export function withSettingRules(
  config: ConfigState,
  folder: Api.Uri,
): ConfigState {
  const { settings } = config;
  const added = readSetting(folder).settings;
  if (!added || added.rules.length === 0) return config;
  if (!joined.has(settings)) joined.set(settings, new Map());
  const known = joined.get(settings)!;
  if (!known.has(added)) {
    known.set(added, {
      ...settings,
      rules: [...settings.rules, ...added.rules],
    });
  }
  return { ...config, settings: known.get(added)! };
}

/** The setting's problems, at their places in its file. */
export async function settingProblems(
  folder: Api.Uri,
  { globalStorageUri }: Api.ExtensionContext,
): Promise<[Api.Uri, Problem[]]> {
  const {
    problems,
    file = Uri.joinPath(globalStorageUri, "../../settings.json"),
  } = readSetting(folder);
  if (problems.length === 0) return [file, []];
  // The value has no places, but its file has.
  const text = await workspace.fs.readFile(file).then(
    (bytes) => new TextDecoder().decode(bytes),
    () => "",
  );
  const placed = parseConfigFile(text, { backtracks }).problems;
  return [
    file,
    problems.map((problem) =>
      placed.find(({ message }) => message === problem.message) ??
        { ...problem, span: START }
    ),
  ];
}
