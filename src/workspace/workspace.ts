/**
 * What a host says of itself, and what has been worked out from its files. Each
 * answer is worked out when first asked for, and kept until a file changes.
 */

import type { Settings } from "../config/settings.ts";
import type { Pipeline } from "../render/build_renderer.ts";
import type { CompiledRule } from "../rules/compile_rule.ts";
import type { Files, Stat } from "./files/files.ts";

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

export interface WorkspaceOptions {
  files: Files;
  /** The root for the pages of a folder, unless `site.root` holds them. */
  defaultRoot(folder: string): string;
  /** Where a configuration is looked for when none is above a page. */
  cwd?: string;
  /** For all pages: a file, or settings whose folder is `cwd`. */
  config?: string | Settings;
  /** A configuration with a bad rule does not replace one that had none. */
  keepsSoundConfig?: boolean;
  /** Also run the slow checks of a configuration. */
  isThorough?: boolean;
  serving?(): Serving;
  /** The editor's own, which come after the configuration's. */
  addedRules?(folder: string): readonly CompiledRule[];
  /** `false` makes a file or folder as good as missing. */
  isShown?(file: string, isFolder: boolean): Promise<boolean>;
  /** Gets each renderer before its first use. */
  extend?(pipeline: Pipeline): void;
  /** `extend` adds code whose time the budget does not bound. */
  hasPlugins?: boolean;
  /** Gives the task's result, or nothing if it had to be interrupted. */
  runWithin?<Result>(ms: number, task: () => Result): Result | undefined;
}

export interface Workspace extends WorkspaceOptions {
  /** A new object after each change. */
  epoch: object;
  /** Says that any file may have changed. */
  forget(): void;
}

export function createWorkspace(options: WorkspaceOptions): Workspace {
  const workspace: Workspace = {
    ...options,
    epoch: {},
    forget: () => void (workspace.epoch = {}),
  };
  options.files.changes?.(workspace.forget);
  return workspace;
}

export type Answer<Value> = (workspace: Workspace, key: string) => Value;

function remember<Value>(
  ownerOf: (workspace: Workspace) => object,
  make: Answer<Value>,
): Answer<Value> {
  const all = new WeakMap<object, Map<string, Value>>();
  return (workspace, key) => {
    const owner = ownerOf(workspace);
    if (!all.has(owner)) all.set(owner, new Map());
    const known = all.get(owner)!;
    if (!known.has(key)) known.set(key, make(workspace, key));
    return known.get(key)!;
  };
}

/** Works each key out once, until any file changes. */
export function untilChange<Value>(make: Answer<Value>): Answer<Value> {
  return remember(({ epoch }) => epoch, make);
}

/** Works each key out once for a workspace. */
export function forGood<Value>(make: Answer<Value>): Answer<Value> {
  return remember((workspace) => workspace, make);
}

export const statOf: Answer<Promise<Stat | undefined>> = untilChange((
  { files },
  file,
) => files.stat(file));

/** For what depends on one file or folder alone: works it out once, until that changes. */
export function perVersion<Value>(
  make: Answer<Promise<Value>>,
): Answer<Promise<Value>> {
  const versions = forGood(() =>
    new Map<string, { version: string; value: Promise<Value> }>()
  );
  return async (workspace, file) => {
    const version = (await statOf(workspace, file))?.version;
    const known = versions(workspace, "");
    if (version === undefined) {
      known.delete(file);
      return await make(workspace, file);
    }
    if (known.get(file)?.version !== version) {
      known.set(file, { version, value: make(workspace, file) });
    }
    return await known.get(file)!.value;
  };
}
