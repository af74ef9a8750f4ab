/** Whether git ignores a file, worked out from its files without running it. */

import type { Ignore } from "ignore";
import { childOf, parentOf, pathWithin } from "../files/paths.ts";
import { textOrNothing } from "../files/text.ts";
import { type Query, untilChange, type Workspace } from "../workspace.ts";
import { checkoutOf, gitFoldersOf } from "./checkout.ts";
import { readGitConfig } from "./config.ts";
import { trackedPaths } from "./tracked.ts";
import { compilePatterns, escapePattern } from "../files/ignore_patterns.ts";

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
    return own.length > 0
      ? await compilePatterns(own, ignoresCase, outer)
      : outer;
  },
);

/** Whether the nearest checkout ignores a file. A folder's name ends in `/`. The file need not exist. */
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

/**
 * Whether a walk of `folder` passes over a file. It does if git ignores the
 * file, or a whole inner checkout that holds it.
 */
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
