/** A page's renderer, its root and its address. */

import type { Settings } from "../config/settings.ts";
import type { Pipeline } from "../render/build_renderer.ts";
import { buildLocalRenderer } from "../render/local.ts";
import type { PageEnv } from "../rules/rule_set.ts";
import { relativePath } from "../shape/relative_path.ts";
import { configAt } from "./config/config.ts";
import type { ConfigState } from "./config/config_state.ts";
import {
  childOf,
  decodeName,
  folderUrlOf,
  pathOfUrl,
  pathWithin,
} from "./files/paths.ts";
import { libraries } from "./parsing/libraries.ts";
import {
  perWorkspace,
  type Query,
  statOf,
  untilChange,
  type Workspace,
} from "./workspace.ts";

/** A folder at an address. */
export interface Mount {
  root: string;
  /** The folder's address. It starts and ends with `/`. */
  base: string;
  /** The folder whose files are at `/`. */
  staticRoot?: string;
  /** The page at the base, if one file is served. */
  home?: string;
  /** An app answers for what the folder lacks. */
  hasApp?: boolean;
  /** The scheme and host before the base, if the address is a whole URL. */
  origin?: string;
  /** The path of the folder that is at the base, if that is not the root. */
  inner?: string;
  /**
   * It serves only `files` and no pages, or pages only at the addresses in
   * their `front matter`.
   */
  only?: "files" | "front matter";
  /** If this is a second address for the folder: its usual base. */
  sameAs?: string;
}

/** What the pages of one folder share. */
export interface Scope extends Mount {
  config: ConfigState;
  pipeline: Pipeline;
  /** The root is the configuration's, and not the host's default. */
  isRootSet: boolean;
  /** Where the configuration's paths start: its folder. With none, that is the folder in which one would be written. */
  top: string;
}

/** A base as a browser spells it in a request, with `/` at both ends. */
export function baseOf(typed = ""): string {
  const names = typed.split("/").filter(Boolean).map((name) =>
    `${decodeName(name).replace(/[%?#\\/|^\s]/g, encodeURIComponent)}/`
  );
  return new URL(`http://pages.invalid/${names.join("")}`).pathname;
}

const pipelines = perWorkspace(() => new WeakMap<Settings, Pipeline>());

export function pipelineFor(
  workspace: Workspace,
  settings: Settings,
): Pipeline {
  const known = pipelines(workspace, "");
  if (!known.has(settings)) {
    const { plugins = [] } = workspace;
    const pipeline = buildLocalRenderer(
      settings,
      libraries,
      plugins.length > 0,
    );
    workspace.extend?.(pipeline);
    for (const plugin of plugins) plugin(pipeline.md);
    known.set(settings, pipeline);
  }
  return known.get(settings)!;
}

const withoutRules = new WeakMap<Settings, Settings>();

/** The renderer of a folder's pages, for what no rule changes: their titles and their words. */
export async function plainPipelineAt(
  workspace: Workspace,
  folder: string,
): Promise<Pipeline> {
  const { settings } = await configAt(workspace, folder);
  if (!withoutRules.has(settings)) {
    withoutRules.set(settings, { ...settings, rules: [] });
  }
  return pipelineFor(workspace, withoutRules.get(settings)!);
}

/** The address of a folder that is the root, or above or below the root that is set. */
function addressOf(folder: string, { root, settings }: ConfigState): string {
  const base = baseOf(settings.site.base);
  const below = root === undefined ? "" : pathWithin(root, folder);
  if (below !== undefined) return folderUrlOf(base, below);
  const wayToRoot = pathWithin(folder, root!);
  if (wayToRoot === undefined) return "/";
  const rest = folderUrlOf("/", wayToRoot);
  return base.endsWith(rest) ? base.slice(0, 1 - rest.length) : "/";
}

function mountAt(
  workspace: Workspace,
  root: string,
  config: ConfigState,
): Mount {
  const serving = workspace.serving?.();
  const own = serving?.dir === root ? serving : undefined;
  return {
    root,
    base: own?.base === undefined ? addressOf(root, config) : baseOf(own.base),
    staticRoot: serving?.staticRoot ?? config.staticRoot,
    home: own?.home,
    hasApp: serving?.hasApp,
  };
}

/** The mount of the folder that a server serves. */
export async function servedMount(workspace: Workspace): Promise<Mount> {
  const { dir } = workspace.serving!();
  return mountAt(workspace, dir, await configAt(workspace, dir));
}

/** The scope that a folder's pages have, or would have, with this configuration. */
export async function scopeWith(
  workspace: Workspace,
  config: ConfigState,
  folder: string,
): Promise<Scope> {
  const isRootSet = config.root !== undefined &&
    pathWithin(config.root, folder) !== undefined;
  const root = isRootSet ? config.root! : workspace.defaultRoot(folder);
  const mount = mountAt(workspace, root, config);
  // A root that nobody chose may lie above the pages. Their base is then a folder like any other.
  if (
    !config.root && !workspace.serving && mount.base !== "/" &&
    await statOf(workspace, childOf(root, pathOfUrl(mount.base) ?? ""))
  ) mount.base = "/";
  return {
    ...mount,
    config,
    pipeline: pipelineFor(workspace, config.settings),
    isRootSet,
    top: config.folder ?? workspace.cwd ?? root,
  };
}

/**
 * The files in which git has a message edited. Such a message is about the
 * whole repository.
 */
const COMMIT_MESSAGE =
  /\/(?:(?:COMMIT|TAG|NOTES|PULLREQ)_EDITMSG|(?:MERGE|SQUASH)_MSG)$/;
/** A name for text in which every rule holds, whatever its `paths`. */
export const ANY_PAGE = "COMMIT_EDITMSG";
/** The name of text that is no file, such as `<stdin>`. */
const STAND_IN = /\/<[^/]*>$/;

/** What tells the rules with `paths` whether they hold in a file. */
export function pageEnvOf({ top }: Scope, file: string): PageEnv {
  if (COMMIT_MESSAGE.test(file)) return { isInside: () => true };
  return STAND_IN.test(file) ? {} : { pagePath: relativePath(top, file) };
}

export const scopeAt: Query<Promise<Scope>> = untilChange(
  async (workspace, folder) =>
    await scopeWith(workspace, await configAt(workspace, folder), folder),
);
