/** What a git checkout says, read from its files so that no program has to run. */

import { join, resolve } from "node:path";
import ignore, { type Ignore } from "ignore";
import { upward } from "./find_config.ts";
import { lstat, parentOf, pathWithin } from "./paths.ts";

function readOrNothing(path: string): string {
  try {
    return Deno.readTextFileSync(path);
  } catch {
    return "";
  }
}

function checkoutOf(dir: string): string | undefined {
  return upward(dir).find((folder) => lstat(join(folder, ".git")));
}

/** The URL of `origin`, or else of the first remote. */
export function remoteOf(dir: string): string | undefined {
  const top = checkoutOf(dir);
  if (!top) return undefined;
  // In a worktree or a submodule, ".git" is a file that names the folder.
  const own = resolve(
    top,
    /^gitdir: (.*)/.exec(readOrNothing(join(top, ".git")))?.[1] ?? ".git",
  );
  const config = readOrNothing(
    resolve(own, readOrNothing(join(own, "commondir")).trim(), "config"),
  );
  const remotes = [
    ...config.matchAll(
      /^\s*\[remote "(.*)"\][^[]*?^\s*url\s*=\s*"?([^\s"]+)/gm,
    ),
  ];
  return (remotes.find(([, name]) => name === "origin") ?? remotes[0])?.[2];
}

/** Gives the test of whether a `.gitignore` names a file under `dir`. */
export function ignoredUnder(dir: string): (diskPath: string) => boolean {
  const cwd = Deno.realPathSync(".");
  const top = checkoutOf(dir) ??
    (pathWithin(cwd, dir) === undefined ? dir : cwd);
  const lists = new Map<string, Ignore>();

  /** The patterns of a folder and of those above it, all as seen from the top. */
  function listAt(folder: string): Ignore {
    if (lists.has(folder)) return lists.get(folder)!;
    const escaped = folder.replace(/[[\]*?\\]/g, "\\$&");
    const own = readOrNothing(join(top, folder, ".gitignore")).replace(
      /^\ufeff/,
      "",
    ).split(/\r?\n/)
      .filter((line) => /^[^#]/.test(line) && line.trim() !== "")
      .map((line) => {
        const [, sign, pattern = ""] = /^(!?)(.*)/.exec(line)!;
        if (folder === "") return line;
        return `${sign}/${escaped}/${
          /\/\S/.test(pattern) ? pattern.replace(/^\//, "") : `**/${pattern}`
        }`;
      });
    const list = ignore({ ignorecase: false }).add(
      folder ? listAt(parentOf(folder)) : [],
    ).add(own);
    lists.set(folder, list);
    return list;
  }

  return (diskPath) => {
    const path = pathWithin(top, diskPath)!;
    return listAt(parentOf(path)).ignores(path);
  };
}
