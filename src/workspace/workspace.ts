/**
 * What a host says of itself, and what has been worked out from its files. Each
 * answer is worked out when first asked for, and cached until a file changes.
 */

import type { Settings } from "../config/settings.ts";
import type { Pipeline } from "../render/build_renderer.ts";
import type { RendererOptions } from "../render/types.ts";
import type { ConfigState } from "./config/config_state.ts";
import type { Files, Stat } from "./files/files.ts";
import type { Git } from "./git/git.ts";

/** What a server's own options say. They win over the configuration. */
export interface Serving {
  dir: string;
  /** The page at the base, if one file is served. */
  home?: string;
  base?: string;
  staticRoot?: string;
  /** An app answers for what the folder lacks. */
  hasApp?: boolean;
}

export interface WorkspaceOptions extends RendererOptions {
  files: Files;
  /** The root for the pages of a folder, unless `site.root` holds them. */
  defaultRoot(folder: string): string;
  /** Where a configuration is looked for when none is above a page. */
  cwd?: string;
  /** The configuration for all pages: a file, or settings whose folder is `cwd`. */
  config?: string | Settings;
  /** Lets the host change the configuration of a folder. It may throw to refuse it. */
  adjustConfig?(found: ConfigState, folder: string): ConfigState;
  serving?(): Serving;
  /**
   * Whether a file or folder may be shown. If not, it counts as missing.
   * Rejects with a `FileError` if it cannot tell.
   */
  isShown?(file: string, isFolder: boolean): Promise<boolean>;
  /** A page's facts also hold the links to other hosts from which rules can be learned. */
  keepsEvidence?: boolean;
  /** A page's facts hold every link, also to other hosts, each with its text. */
  keepsAllLinks?: boolean;
  /** Runs git. With it, a dead link is also looked up in git's history. */
  git?: Git;
  /** Adds the host's own markup to each renderer, ahead of the user's `plugins`. */
  extend?(pipeline: Pipeline): void;
  /**
   * Runs a task for at most `ms`. Gives its result, or nothing if it had to be
   * stopped.
   */
  runWithin?<Result>(ms: number, task: () => Result): Result | undefined;
}

export interface Workspace extends WorkspaceOptions {
  /** A new object after each change, to which the cached answers belong. */
  epoch: object;
  /** Says that any file may have changed. */
  invalidate(): void;
}

export function createWorkspace(options: WorkspaceOptions): Workspace {
  const workspace: Workspace = {
    ...options,
    epoch: {},
    invalidate(): void {
      workspace.epoch = {};
    },
  };
  options.files.changes?.(workspace.invalidate);
  return workspace;
}

/** A question to a workspace, such as the anchors of the file `key`. */
export type Query<Value, Key = string> = (
  workspace: Workspace,
  key: Key,
) => Value;

/**
 * Caches a query's answers for as long as their owner lives. A key is a string,
 * or else plain data, which is compared by its JSON.
 */
function cached<Value, Key>(
  ownerOf: (workspace: Workspace) => object,
  query: Query<Value, Key>,
): Query<Value, Key> {
  const all = new WeakMap<object, Map<string, Value>>();
  return (workspace, key) => {
    const owner = ownerOf(workspace);
    if (!all.has(owner)) all.set(owner, new Map());
    const known = all.get(owner)!;
    const name = typeof key === "string" ? key : JSON.stringify(key);
    if (!known.has(name)) known.set(name, query(workspace, key));
    return known.get(name)!;
  };
}

/** Works each key out once, until any file changes. */
export function untilChange<Value, Key = string>(
  query: Query<Value, Key>,
): Query<Value, Key> {
  return cached(({ epoch }) => epoch, query);
}

/** Works each key out once for a workspace. */
export function perWorkspace<Value>(query: Query<Value>): Query<Value> {
  return cached((workspace) => workspace, query);
}

/** A query that remembers its answers across changes. */
interface RememberingQuery<Value> extends Query<Promise<Value>> {
  /** The last answer that was finished, however old. It never waits for a new one. */
  lastAnswer(workspace: Workspace, file: string): Value | undefined;
}

/**
 * For what depends on more than one file. It is like `untilChange`, but after a
 * change the query gets its last answer. It may return that again if it still
 * holds, or fall back on it.
 */
export function withLastAnswer<Value>(
  query: (workspace: Workspace, file: string, last?: Value) => Promise<Value>,
): RememberingQuery<Value> {
  const answers = perWorkspace(() => new Map<string, Value>());
  const lastAnswer = (workspace: Workspace, file: string): Value | undefined =>
    answers(workspace, "").get(file);
  const ask = untilChange(async (workspace, file) => {
    const answer = await query(workspace, file, lastAnswer(workspace, file));
    if (answer === undefined) answers(workspace, "").delete(file);
    else answers(workspace, "").set(file, answer);
    return answer;
  });
  return Object.assign(ask, { lastAnswer });
}

export const statOf: Query<Promise<Stat | undefined>> = untilChange(
  ({ files }, file) => files.stat(file),
);

/**
 * For what depends on one file or folder alone: works it out once, until that
 * changes. A failure is not cached. `alsoOn` names anything else that it depends on.
 */
export function perVersion<Value>(
  query: Query<Promise<Value>>,
  alsoOn?: Query<Promise<unknown>>,
): Query<Promise<Value>> {
  const entries = perWorkspace(() =>
    new Map<
      string,
      { version: string; other: unknown; value: Promise<Value> }
    >()
  );
  return async (workspace, file) => {
    const version = (await statOf(workspace, file))?.version;
    const other = alsoOn && await alsoOn(workspace, file);
    const known = entries(workspace, "");
    if (version === undefined) {
      known.delete(file);
      return await query(workspace, file);
    }
    let entry = known.get(file);
    if (entry?.version !== version || entry.other !== other) {
      entry = { version, other, value: query(workspace, file) };
      known.set(file, entry);
    }
    try {
      return await entry.value;
    } catch (error) {
      if (known.get(file) === entry) known.delete(file);
      throw error;
    }
  };
}
