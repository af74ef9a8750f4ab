/** Git's configuration files. */

import { childOf, parentOf } from "../files/paths.ts";
import { textOrNothing } from "../files/text.ts";
import type { Workspace } from "../workspace.ts";
import { checkoutOf, gitFoldersOf, gitPath } from "./checkout.ts";

/**
 * A setting as `git config --list` prints it. The key is in lower case, except
 * for a subsection.
 */
export type GitEntry = [key: string, value: string];

const SECTION = /\[\s*([\w.-]+)(?:\s+"((?:\\.|[^"\\])*)")?\s*\]/;
const PAIR =
  /([a-z][\w-]*)[ \t]*(?:=((?:\\\r?\n|\\.|"(?:\\[^]|[^"\\\n])*"|[^\n"#;\\])*))?/;
const ITEM = new RegExp(`[#;].*|${SECTION.source}|${PAIR.source}`, "gi");
const MAX_INCLUDES = 10;

function unquote(typed: string): string {
  return typed.replace(/\\\r?\n|\\(.)|"/g, "$1");
}

export async function readGitConfig(
  workspace: Workspace,
  file: string,
  home?: string,
  depth = 0,
): Promise<GitEntry[]> {
  const entries: GitEntry[] = [];
  let section = "";
  for (
    const [, name, sub, key, typed] of (await textOrNothing(workspace, file))
      .matchAll(ITEM)
  ) {
    if (name) {
      section = name.toLowerCase() +
        (sub === undefined ? "" : `.${unquote(sub)}`);
    }
    if (!key) continue;
    const entry: GitEntry = [
      `${section}.${key.toLowerCase()}`,
      unquote(typed?.trim() ?? "true"),
    ];
    entries.push(entry);
    if (entry[0] !== "include.path" || depth >= MAX_INCLUDES) continue;
    const included = gitPath(
      parentOf(file),
      entry[1].replace(/^~(?=\/)/, () => home ?? "~"),
    );
    entries.push(...await readGitConfig(workspace, included, home, depth + 1));
  }
  return entries;
}

export interface Remote {
  name: string;
  /** The URL as git would use it, after `insteadOf`. */
  url: string;
}

/**
 * The git remotes of the checkout around a folder. `origin` comes first. `home`
 * has the user's own configuration.
 */
export async function remotesOf(
  workspace: Workspace,
  folder: string,
  home?: string,
): Promise<Remote[]> {
  const top = await checkoutOf(workspace, folder);
  if (!top) return [];
  const { common } = await gitFoldersOf(workspace, top);
  const files = home
    ? [".config/git/config", ".gitconfig"].map((name) => childOf(home, name))
    : [];
  const entries = (await Promise.all(
    [...files, childOf(common, "config")].map((file) =>
      readGitConfig(workspace, file, home)
    ),
  )).flat();
  const remotes = entries.flatMap(([key, typed]) => {
    const name = /^remote\.(.+)\.url$/.exec(key)?.[1];
    return name ? [{ name, url: withoutShorthand(typed, entries) }] : [];
  });
  const isOrigin = ({ name }: Remote): boolean => name === "origin";
  return [
    ...remotes.filter(isOrigin),
    ...remotes.filter((one) => !isOrigin(one)),
  ];
}

/** Applies the longest `insteadOf` that fits. */
function withoutShorthand(url: string, entries: GitEntry[]): string {
  const [best] = entries
    .filter(([key, start]) =>
      /^url\..*\.insteadof$/.test(key) && url.startsWith(start)
    )
    .sort((left, right) => right[1].length - left[1].length);
  if (!best) return url;
  const [key, start] = best;
  return key.slice("url.".length, -".insteadof".length) +
    url.slice(start.length);
}
