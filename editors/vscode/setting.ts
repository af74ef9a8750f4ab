/** The editor's own setting for rules, from whichever of its files has it. */

import { backtracks } from "../../src/config/backtracking.ts";
import {
  parseConfigFile,
  type ParsedFile,
  type ParseOptions,
} from "../../src/config/parse_file.ts";
import { CONFIG_KEY, type Settings } from "../../src/config/settings.ts";
import { START } from "../../src/shape/places.ts";
import type {
  ConfigState,
  FileProblem,
} from "../../src/workspace/config/config_state.ts";
import { type Api, vscode } from "./api.ts";

const { Uri, workspace } = vscode;
const RULES_SETTING = `${CONFIG_KEY}.rules`;

const OPTIONS: ParseOptions = {
  backtracks,
  entriesIn(): never {
    throw new TypeError(
      `a setting has no folder from which to follow "extends"; put the entry in deno.json`,
    );
  },
};

/** The parsed values, so that each is parsed once however many documents lie under it. */
const parsed = new Map<string, ParsedFile>();

/** Parses the setting for a folder. If no `file` is given back, it is the user's own. */
function readSetting(folder: Api.Uri): ParsedFile & { file?: Api.Uri } {
  const { globalValue, workspaceValue, workspaceFolderValue } =
    workspace.getConfiguration(undefined, folder).inspect(RULES_SETTING) ?? {};
  const own = workspace.isTrusted
    ? workspaceFolderValue ?? workspaceValue
    : undefined;
  const text = JSON.stringify({ [RULES_SETTING]: own ?? globalValue });
  if (!parsed.has(text)) {
    parsed.set(text, parseConfigFile(text, OPTIONS));
  }
  const top =
    (workspace.getWorkspaceFolder(folder) ?? workspace.workspaceFolders?.[0])
      ?.uri;
  const inFolder = top && Uri.joinPath(top, ".vscode/settings.json");
  const file = !own
    ? undefined
    : workspaceFolderValue
    ? inFolder
    : workspace.workspaceFile ?? inFolder;
  return { ...parsed.get(text)!, file };
}

/**
 * The joined settings, by the configuration's and then the setting's. The same
 * pair keeps its renderer.
 */
const joined = new WeakMap<Settings, Map<Settings, Settings>>();

/** The configuration, with the setting's rules after its own. */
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
      rules: [
        ...settings.rules,
        ...added.rules.map((rule) => ({
          ...rule,
          position: settings.entries.length + rule.position,
        })),
      ],
    });
  }
  return { ...config, settings: known.get(added)! };
}

/**
 * No API names the file of the user's settings. It depends on the profile, and
 * on a remote machine it is out of our reach. These are the likely ones.
 */
function userSettingsFiles(
  { globalStorageUri }: Api.ExtensionContext,
): Api.Uri[] {
  const open = workspace.textDocuments.map(({ uri }) => uri)
    .filter(({ scheme, path }) =>
      scheme === "vscode-userdata" && path.endsWith("/settings.json")
    );
  const near = ["../../settings.json", "../../../Machine/settings.json"];
  return [...open, ...near.map((path) => Uri.joinPath(globalStorageUri, path))];
}

/** The setting's problems, at their places in the file that has them. Each one's `file` is a URI. */
export async function settingProblems(
  folder: Api.Uri,
  page: Api.Uri,
  extension: Api.ExtensionContext,
): Promise<FileProblem[]> {
  const { problems, file } = readSetting(folder);
  if (problems.length === 0) return [];
  // The value has no places, but its file has.
  for (const uri of file ? [file] : userSettingsFiles(extension)) {
    const text = await workspace.fs.readFile(uri).then(
      (bytes) => new TextDecoder().decode(bytes),
      () => "",
    );
    const placed = parseConfigFile(text, OPTIONS).problems;
    const own = problems.flatMap((problem) =>
      placed.find(({ message }) => message === problem.message) ?? []
    );
    if (own.length === problems.length) {
      return own.map((problem) => ({ ...problem, file: String(uri) }));
    }
  }
  // No file is blamed that does not have the mistake.
  return problems.map((problem) => ({
    ...problem,
    file: String(file ?? page),
    span: START,
    message: `In the ${
      file ? "workspace's" : "user"
    } setting "${RULES_SETTING}": ${problem.message}`,
  }));
}
