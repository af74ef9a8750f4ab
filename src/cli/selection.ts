/** The pages that a command's paths name, and their workspace. */

import { HOW_TO_ADD_A_RULE } from "../config/deno_files.ts";
import { isError } from "../config/problem.ts";
import type { Settings } from "../config/settings.ts";
import { runWithin } from "../disk/deadline.ts";
import { DISK } from "../disk/files.ts";
import { openNamed } from "../disk/named_folder.ts";
import { currentFolder, fileNamed } from "../disk/paths.ts";
import { plural } from "../shape/wording.ts";
import { configAt } from "../workspace/config/config.ts";
import type {
  ConfigState,
  FileProblem,
} from "../workspace/config/config_state.ts";
import { indexOf } from "../workspace/files/page_index.ts";
import { childOf, parentOf, pathWithin } from "../workspace/files/paths.ts";
import type { Git } from "../workspace/git/git.ts";
import { isGitIgnored, isSkippedByGit } from "../workspace/git/ignored.ts";
import { createWorkspace, type Workspace } from "../workspace/workspace.ts";
import { printProblem, tell, withProgress } from "./terminal.ts";

export interface Selection {
  workspace: Workspace;
  /** The files and folders that the paths name. */
  named: string[];
  /** The pages in those, each once. */
  pages: string[];
  /** The configurations of the pages, and of the folders that were named. */
  configs: ConfigState[];
  /** How many pages in a folder were left out, since git ignores them. */
  ignored: number;
}

export interface SelectionOptions {
  paths: string[];
  /** The configuration for all pages: the path that the user gave, or settings. */
  config: string | Settings | undefined;
  /** The action that an error names, as in "Cannot check". */
  verb: string;
  /**
   * Whether to leave out what git ignores in a folder. With `unless named`, a
   * folder that is ignored itself is taken whole.
   */
  skipsIgnored?: "always" | "unless named";
  keepsEvidence?: boolean;
  keepsAllLinks?: boolean;
  git?: Git;
  /** `false` leaves a page out. */
  takes?(workspace: Workspace, file: string): Promise<boolean>;
}

/**
 * The workspace for a command. Its root is the folder that was named, if that
 * is the only path, and else the current one.
 */
export function openWorkspace(
  named: { dir: string; home?: string }[],
  { config, keepsEvidence, keepsAllLinks, git }: Partial<SelectionOptions>,
): Workspace {
  const cwd = currentFolder();
  const isOneFolder = named.length === 1 && !named[0]!.home;
  const roots = [...isOneFolder ? [] : [cwd], ...named.map(({ dir }) => dir)];
  return createWorkspace({
    files: DISK,
    cwd,
    config: typeof config === "string" ? fileNamed(config) : config,
    defaultRoot: (folder) =>
      roots.find((root) => pathWithin(root, folder) !== undefined) ?? folder,
    runWithin,
    keepsEvidence,
    keepsAllLinks,
    git,
  });
}

export async function select(options: SelectionOptions): Promise<Selection> {
  const { paths, verb, skipsIgnored, takes } = options;
  const named = (paths.length > 0 ? paths : ["."]).map((given) =>
    openNamed(given, verb)
  );
  const workspace = openWorkspace(named, options);
  const pages = new Set<string>();
  const ignored = new Set<string>();
  const folders = new Set<string>();
  for (const { dir, home } of named) {
    folders.add(dir);
    const skips = !home && skipsIgnored !== undefined &&
      (skipsIgnored === "always" || !await isGitIgnored(workspace, `${dir}/`));
    for (
      const path of withProgress(
        home ? [home] : (await indexOf(workspace, dir)).pages(),
        "Listing",
      )
    ) {
      const file = childOf(dir, path);
      if (skips && await isSkippedByGit(workspace, dir, file)) {
        ignored.add(file);
      } else if (await takes?.(workspace, file) ?? true) pages.add(file);
    }
  }
  for (const file of pages) {
    folders.add(parentOf(file));
    ignored.delete(file);
  }
  const configs = new Set<ConfigState>();
  for (const folder of folders) configs.add(await configAt(workspace, folder));
  return {
    workspace,
    named: named.map(({ dir, home = "" }) => childOf(dir, home)),
    pages: [...pages],
    configs: [...configs],
    ignored: ignored.size,
  };
}

/**
 * The problems of these configurations. Each counts once, though several may
 * share it.
 */
export function configProblems(configs: ConfigState[]): FileProblem[] {
  const all = configs.flatMap(({ problems }) => problems);
  return [
    ...new Map(all.map((problem) => [JSON.stringify(problem), problem]))
      .values(),
  ];
}

/** Says what is wrong with the configurations, and whether they can be used. */
export function areUsable(
  configs: ConfigState[],
  { needsRules = true } = {},
): boolean {
  const problems = configProblems(configs);
  for (const problem of problems) printProblem(problem, Deno.stderr);
  if (needsRules && configs.every(({ file }) => !file)) {
    tell(`No configuration was found. ${HOW_TO_ADD_A_RULE}`);
  }
  return !problems.some(isError);
}

/** The sentence about the pages that git ignores, for the end of a summary, or `""`. */
export function ignoredNote({ ignored }: Selection): string {
  return ignored > 0
    ? ` Skipped ${plural(ignored, "page")} that git ignores.`
    : "";
}
