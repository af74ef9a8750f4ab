/** Which configuration the pages of a folder have, and what is wrong with it. */

import { DENO_FILES } from "../../config/deno_files.ts";
import { createProblem, isError, type Problem } from "../../config/problem.ts";
import { parseConfig } from "../../config/settings.ts";
import { START } from "../../shape/places.ts";
import { describe } from "../../shape/wording.ts";
import { configFileAt } from "./config_file.ts";
import type { ConfigState } from "./config_state.ts";
import { realFileOf } from "../files/locate.ts";
import {
  childOf,
  joinPath,
  nameOf,
  parentOf,
  pathWithin,
  relativePath,
  upward,
} from "../files/paths.ts";
import type { ConfigFile } from "./read_config_file.ts";
import { orderWarnings, ruleFileWarnings } from "./path_warnings.ts";
import {
  type Query,
  statOf,
  untilChange,
  type Workspace,
} from "../workspace.ts";

const EDITOR_FILE = ".vscode/settings.json";
const NO_SETTINGS = parseConfig({});

export function mayBeConfigFile(file: string): boolean {
  return DENO_FILES.includes(nameOf(file)) || file.endsWith(`/${EDITOR_FILE}`);
}

/** Every place where the configuration of a folder may be, the best first. */
export function candidateFiles(
  { config, cwd }: Workspace,
  folder: string,
): string[] {
  if (config) return typeof config === "string" ? [config] : [];
  const folders = [...new Set([...upward(folder), ...cwd ? upward(cwd) : []])];
  return [DENO_FILES, [EDITOR_FILE]].flatMap((names) =>
    folders.flatMap((one) => names.map((name) => childOf(one, name)))
  );
}

/**
 * The folder of this name under `folder`. Nothing, if there is none, or if a
 * symbolic link leads out.
 */
async function innerFolder(
  workspace: Workspace,
  folder: string,
  name: string,
): Promise<string | undefined> {
  const named = joinPath(folder, name.replaceAll("\\", "/"));
  const real = (await statOf(workspace, named))?.isFolder &&
    await realFileOf(workspace, named);
  return real && pathWithin(folder, real) !== undefined ? real : undefined;
}

function noFolder(key: string, name: string): string {
  return `"${key}" names ${
    describe(name)
  }, which is no folder under the configuration's; make it, or correct the name`;
}

interface Sources {
  defaultRoot: string;
  /** The files to read: those up to the one in force, and the editor's after it. */
  names: string[];
}

/**
 * Reads these files, and works out the configuration with its folders and its
 * problems.
 */
const stateOf = untilChange(
  async (workspace, { defaultRoot, names }: Sources): Promise<ConfigState> => {
    const files = (await Promise.all(
      names.map((file) => configFileAt(workspace, file)),
    )).filter((one) => one !== undefined);
    const [own, passedOver] = files.filter(({ isOurs }) => isOurs);
    const given = typeof workspace.config === "object"
      ? workspace.config
      : undefined;
    const named = own
      ? parentOf(own.file).replace(/\/\.vscode$/, "") || "/"
      : given && workspace.cwd;
    const state: ConfigState = {
      file: own?.file,
      folder: named && await realFileOf(workspace, named),
      settings: given ?? own?.lastGood ?? NO_SETTINGS,
      isBroken: own !== undefined && !own.settings,
      sharedFiles: own?.sharedFiles ?? [],
      ruleSpans: own?.ruleSpans ?? [],
      mounts: [],
      problems: files.flatMap((one) =>
        // An error in a file that is not ours is no concern of ours.
        one.problems.filter((problem) =>
          one === own || !(one.isOurs || isError(problem))
        )
          .map((problem) => ({ file: one.file, ...problem }))
      ),
    };
    function report(
      where: ConfigFile | undefined,
      steps: string[],
      code: Problem["code"],
      message: string,
    ): void {
      const span = where?.spanOfKey?.(...steps) ?? START;
      state.problems.push({
        file: where?.file ?? childOf(named!, "config"),
        ...createProblem(code, span, steps.join("."), message),
      });
    }

    for (
      const [key, field] of [["root", "root"], [
        "static",
        "staticRoot",
      ]] as const
    ) {
      const name = state.settings.site[key];
      state[field] = name && state.folder &&
        await innerFolder(workspace, state.folder, name);
      if (!name || state[field]) continue;
      state.isBroken ||= key === "root";
      report(
        own,
        ["site", key],
        key === "root" ? "config-error" : "config-warning",
        noFolder(`site.${key}`, name),
      );
    }
    for (const [address, name] of Object.entries(state.settings.check.mounts)) {
      const folder = state.folder &&
        await innerFolder(workspace, state.folder, name);
      if (folder) state.mounts.push({ address, folder });
      else {
        const message = noFolder("check.mounts", name);
        report(own, ["check", "mounts", address], "config-warning", message);
      }
    }
    const { order = [] } = state.settings.site;
    const root = state.root ?? defaultRoot;
    for (
      const [index, message] of await orderWarnings(
        workspace,
        order,
        root,
        root === state.root,
      )
    ) {
      report(own, ["site", "order", String(index)], "config-warning", message);
    }
    for (const [steps, message] of await ruleFileWarnings(workspace, state)) {
      report(own, ["rules", ...steps], "config-warning", message);
    }
    if (passedOver?.settings?.rules.length) {
      const winner = relativePath(
        parentOf(parentOf(passedOver.file)),
        own!.file,
      );
      report(
        passedOver,
        ["rules"],
        "editor-only-rules",
        `only the editor applies these rules, since ${winner} wins elsewhere; move them there`,
      );
    }
    state.problems = state.problems.filter((problem) => !isOff(state, problem));
    return state;
  },
);

/** Whether `check.off` hides a problem. */
export function isOff({ settings }: ConfigState, problem: Problem): boolean {
  return !isError(problem) && settings.check.off.includes(problem.code);
}

/**
 * The configuration of a folder's pages. Until a change, folders with the same
 * configuration mostly get the same object.
 */
export const configAt: Query<Promise<ConfigState>> = untilChange(
  async (workspace, folder) => {
    const found: string[] = [];
    let own: string | undefined;
    for (const file of candidateFiles(workspace, folder)) {
      // Past the file in force, only the editor's can matter.
      const isEditors = file.endsWith(EDITOR_FILE);
      if (
        own &&
        !(isEditors &&
          pathWithin(parentOf(parentOf(file)), folder) !== undefined)
      ) continue;
      const one = await configFileAt(workspace, file);
      if (
        one &&
        (one.isOurs ||
          !own && one.problems.some((problem) => !isError(problem)))
      ) found.push(file);
      if (one?.isOurs && isEditors) break;
      if (one?.isOurs) own = file;
    }
    const state = await stateOf(
      workspace,
      { defaultRoot: workspace.defaultRoot(folder), names: found },
    );
    return workspace.adjustConfig?.(state, folder) ?? state;
  },
);
