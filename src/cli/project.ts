/** The pages that a command is given, each with its configuration and its root. */

import { join, relative } from "node:path";
import { HOW_TO_ADD_A_RULE } from "../config/parse_file.ts";
import { isError } from "../config/problem.ts";
import {
  type ConfigState,
  type ConfigStore,
  type FileProblem,
  openConfig,
  problemsOf,
} from "../folder/config_store.ts";
import { runBounded } from "../folder/deadline.ts";
import { libraries, loadToolsToParse } from "../folder/late_tools.ts";
import { createPageIndex, type PageIndex } from "../folder/page_index.ts";
import { causeOf, locate, pathOfUrl, pathWithin } from "../folder/paths.ts";
import { MAX_PAGE_BYTES, MAX_PAGE_SIZE } from "../folder/read.ts";
import { type Mount, mountOf } from "../folder/resolve.ts";
import { type Original, readOriginal } from "../folder/rewrite.ts";
import { openRoot } from "../folder/root.ts";
import type { Env, Pipeline } from "../render/build_renderer.ts";
import { buildLocalRenderer, looksUpPages, pageEnv } from "../render/local.ts";
import type { Arguments } from "./arguments.ts";
import { printProblem, tell } from "./terminal.ts";

/** Pages that share a configuration and a root. */
export interface Project {
  config: ConfigState;
  pipeline: Pipeline;
  mount: Mount;
  pages: PageFile[];
  /** Scans the root when it is first asked for. */
  index(): Promise<PageIndex>;
}

export interface PageFile {
  diskPath: string;
  /** Under the root. */
  path: string;
  /** As it is shown. */
  file: string;
  /** The folder that was named, if it was not the page itself. */
  folder?: string;
}

export interface PageText extends Original {
  env: Env;
}

export function fromCurrentFolder(diskPath: string): string {
  return relative(Deno.realPathSync("."), diskPath);
}

export function configProblems({ config }: Project): FileProblem[] {
  return problemsOf(config).map((problem) => ({
    ...problem,
    file: fromCurrentFolder(problem.file),
  }));
}

async function scanned(dir: string): Promise<PageIndex> {
  const { index, scan } = createPageIndex({ dir });
  await scan("", {});
  return index;
}

export function createProject(
  config: ConfigState,
  dir: string,
  known?: PageIndex,
): Project {
  let index = known;
  const mount = mountOf({ dir, home: undefined }, config);
  // From above the pages, their base is a folder like any other.
  if (locate(dir, pathOfUrl(mount.base)!)) mount.base = "/";
  const pipeline = buildLocalRenderer(config.settings, libraries);
  return {
    config,
    pipeline,
    mount,
    pages: [],
    index: async () => index ??= await scanned(dir),
  };
}

/** `isThorough` also runs the slow checks of the configuration. */
export async function openProjects(
  { paths, values }: Arguments,
  verb: string,
  isThorough = false,
): Promise<Project[]> {
  const cwd = Deno.realPathSync(".");
  const projects = new Map<string, Project>();
  const configs = new Map<string, ConfigStore>();
  const seen = new Set<string>();
  for (const given of paths.length > 0 ? paths : ["."]) {
    const { dir, home } = openRoot(given, verb);
    if (!configs.has(dir)) {
      configs.set(dir, await openConfig({ dir }, values.config));
    }
    const store = configs.get(dir)!;
    const isOwnRoot = (paths.length < 2 && !home) ||
      pathWithin(cwd, dir) === undefined;
    const root = isOwnRoot ? dir : cwd;
    const index = home ? undefined : await scanned(dir);
    const key = `${store.current().file}\0${root}`;
    if (!projects.has(key)) {
      const config = isThorough ? await store.refresh(true) : store.current();
      projects.set(
        key,
        createProject(config, root, root === dir ? index : undefined),
      );
    }
    for (const page of index?.pages() ?? [home!]) {
      const diskPath = join(dir, page);
      if (seen.has(diskPath)) continue;
      seen.add(diskPath);
      const file = relative(cwd, diskPath);
      projects.get(key)!.pages.push({
        diskPath,
        path: pathWithin(root, diskPath)!,
        file,
        folder: home ? undefined : dir,
      });
    }
  }
  return [...projects.values()];
}

/** Says what is wrong with the configurations, and whether they can be used. */
export function areUsable(projects: Project[]): boolean {
  const problems = projects.flatMap(configProblems);
  for (const problem of problems) printProblem(problem, Deno.stderr);
  if (projects.some(({ config }) => !config.file)) {
    tell(`No configuration was found. ${HOW_TO_ADD_A_RULE}`);
  }
  return !problems.some(isError);
}

export async function toDocument(
  project: Project,
  path: string,
  bytes: Uint8Array,
): Promise<PageText> {
  const original = await readOriginal(bytes);
  await loadToolsToParse(original.text);
  const finder = looksUpPages(project.config.settings, original.text)
    ? (await project.index()).finder()
    : undefined;
  return { ...original, env: pageEnv(path, finder) };
}

/** Reads a page and works on it, within the preview's bounds. A string says what went wrong. */
export async function examine<Result extends object>(
  project: Project,
  { diskPath, path }: Pick<PageFile, "diskPath" | "path">,
  work: (document: PageText) => Result,
  parses?: number,
): Promise<Result | string> {
  let bytes: Uint8Array;
  try {
    if (Deno.statSync(diskPath).size > MAX_PAGE_BYTES) {
      return `Cannot read it: it is over ${MAX_PAGE_SIZE}`;
    }
    bytes = Deno.readFileSync(diskPath);
  } catch (error) {
    return `Cannot read it: ${causeOf(error)}`;
  }
  const document = await toDocument(project, path, bytes);
  const { result, problem } = runBounded(
    project.pipeline,
    document.text,
    () => work(document),
    parses,
  );
  return problem ?? result!;
}
