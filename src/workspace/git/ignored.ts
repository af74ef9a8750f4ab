/** What git ignores, and what `check.ignore` names. */

import type { Ignore } from "ignore";
import type { Settings } from "../../config/settings.ts";
import type { ConfigState } from "../config_state.ts";
import { indexOf } from "../files/page_index.ts";
import { childOf, parentOf, pathWithin } from "../files/paths.ts";
import { textOrNothing } from "../files/text.ts";
import { type Query, untilChange, type Workspace } from "../workspace.ts";
import { checkoutOf, gitFoldersOf } from "./checkout.ts";
import { readGitConfig } from "./config.ts";
import { trackedPaths } from "./tracked.ts";

/** A path as a pattern that matches only itself. */
export function escapePattern(path: string): string {
  return path.replace(/[[\]*?\\]/g, "\\$&");
}

async function compile(
  patterns: readonly string[],
  ignorecase: boolean,
  outer?: Ignore,
): Promise<Ignore> {
  const { default: ignore } = await import("ignore");
  return ignore({ ignorecase, allowRelativePaths: true }).add(outer ?? []).add(
    patterns,
  );
}

async function patternsIn(
  workspace: Workspace,
  file: string,
): Promise<string[]> {
  return (await textOrNothing(workspace, file)).split(/\r?\n/)
    .filter((line) => /^[^#]/.test(line) && line.trim() !== "");
}

const repositoryAt = untilChange(async (workspace, top) => {
  const { own, common } = await gitFoldersOf(workspace, top);
  const config = new Map(
    await readGitConfig(workspace, childOf(common, "config")),
  );
  let tracked: Promise<Map<string, boolean>> | undefined;
  return {
    ignoresCase: /^(?:true|yes|on|1)$/i.test(
      config.get("core.ignorecase") ?? "",
    ),
    excluded: await patternsIn(workspace, childOf(common, "info/exclude")),
    tracked: (): Promise<Map<string, boolean>> =>
      tracked ??= trackedPaths(
        workspace,
        own,
        config.get("extensions.objectformat") === "sha256" ? 32 : 20,
      ),
  };
});

/** The paths in git's index, each with whether a sparse checkout leaves it out. */
export async function trackedIn(
  workspace: Workspace,
  top: string,
): Promise<Map<string, boolean>> {
  return await (await repositoryAt(workspace, top)).tracked();
}

/** The patterns of a folder and of those above it, all as seen from the top. */
const listAt: Query<
  Promise<Ignore | undefined>,
  { top: string; folder: string }
> = untilChange(
  async (workspace, { top, folder }) => {
    const { ignoresCase, excluded } = await repositoryAt(workspace, top);
    const typed = await patternsIn(
      workspace,
      childOf(top, childOf(folder, ".gitignore")),
    );
    const escaped = escapePattern(folder);
    const own = folder === "" ? [...excluded, ...typed] : typed.map((line) => {
      const [, sign, pattern = ""] = /^(!?)(.*)/.exec(line)!;
      return `${sign}/${escaped}/${
        /\/\S/.test(pattern) ? pattern.replace(/^\//, "") : `**/${pattern}`
      }`;
    });
    const outer = folder === ""
      ? undefined
      : await listAt(workspace, { top, folder: parentOf(folder) });
    return own.length > 0 ? await compile(own, ignoresCase, outer) : outer;
  },
);

/** Of the nearest checkout. A folder's name ends in `/`. The file need not exist. */
export async function isGitIgnored(
  workspace: Workspace,
  named: string,
): Promise<boolean> {
  const file = named.replace(/\/$/, "");
  const folder = parentOf(file);
  const { cwd } = workspace;
  const top = await checkoutOf(workspace, folder) ??
    (cwd && pathWithin(cwd, folder) !== undefined
      ? cwd
      : workspace.defaultRoot(folder));
  const path = pathWithin(top, file);
  const list = path && await listAt(workspace, { top, folder: parentOf(path) });
  return Boolean(list && list.ignores(path + named.slice(file.length))) &&
    !(await trackedIn(workspace, top)).has(path!);
}

/** Whether a walk of `folder` passes over a file: also if it is in a checkout that the one around it ignores. */
export async function isSkippedByGit(
  workspace: Workspace,
  folder: string,
  named: string,
): Promise<boolean> {
  if (await isGitIgnored(workspace, named)) return true;
  const top = await checkoutOf(workspace, parentOf(named.replace(/\/$/, "")));
  return Boolean(top && pathWithin(folder, top)) &&
    await isSkippedByGit(workspace, folder, `${top}/`);
}

/** The paths of the files under a folder, but for those that git ignores. */
export async function sourcePathsIn(
  workspace: Workspace,
  top: string,
  takes: (path: string) => boolean = () => true,
): Promise<string[]> {
  const paths: string[] = [];
  for (const path of (await indexOf(workspace, top)).files().filter(takes)) {
    if (!await isSkippedByGit(workspace, top, childOf(top, path))) {
      paths.push(path);
    }
  }
  return paths;
}

const unchecked = new WeakMap<Settings, Promise<Ignore>>();

/** The pattern of `check.ignore` that names a file, if one does. A folder's name ends in `/`. */
export async function checkIgnorePatternFor(
  { settings, folder }: ConfigState,
  file: string,
): Promise<string | undefined> {
  const path = settings.check.ignore.length > 0 && folder &&
    pathWithin(folder, file);
  if (!path) return undefined;
  if (!unchecked.has(settings)) {
    unchecked.set(settings, compile(settings.check.ignore, false));
  }
  const { ignored, rule } = (await unchecked.get(settings)!).test(path);
  return ignored ? rule!.pattern : undefined;
}

export async function isInCheckIgnore(
  config: ConfigState,
  file: string,
): Promise<boolean> {
  return await checkIgnorePatternFor(config, file) !== undefined;
}
