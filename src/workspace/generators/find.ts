/** Finds the site that a generator builds from a page, and reads its settings. */

import { stringsOrNone, type StringValue } from "../../render/libraries.ts";
import { unlessUnreadable } from "../files/files.ts";
import { namesIn } from "../files/names.ts";
import { indexOf } from "../files/page_index.ts";
import { childOf, joinPath, nameOf, parentOf } from "../files/paths.ts";
import { textOrNothing } from "../files/text.ts";
import { checkoutOf } from "../git/checkout.ts";
import { loadFormat } from "../parsing/libraries.ts";
import {
  type Query,
  statOf,
  untilChange,
  type Workspace,
} from "../workspace.ts";
import { GENERATORS } from "./table.ts";
import type { Generator, SettingsReader, SiteSettings } from "./types.ts";

/** A folder that has a generator's settings. */
export interface Project {
  generator: Generator;
  folder: string;
  /** The file or folder that shows the generator, such as `mkdocs.yml`. */
  file: string;
}

const ANY_FILE = new RegExp(
  GENERATORS.map(({ file }) => file.source).join("|"),
);

export const projectAt: Query<Promise<Project | undefined>> = untilChange(
  async (workspace, folder) => {
    const all = (await unlessUnreadable(namesIn(workspace, folder)))?.all;
    const names = [...all ?? []].filter((name) => ANY_FILE.test(name)).sort();
    for (const generator of names.length > 0 ? GENERATORS : []) {
      const name = names.find((one) => generator.file.test(one));
      if (name && (!generator.beside || all!.has(generator.beside))) {
        return { generator, folder, file: childOf(folder, name) };
      }
    }
  },
);

const projectAround: Query<Promise<Project | undefined>> = untilChange(
  async (workspace, folder) => {
    const top = await checkoutOf(workspace, folder) ?? workspace.cwd;
    const isLast = folder === top || folder === parentOf(folder);
    return await projectAt(workspace, folder) ??
      (isLast ? undefined : await projectAround(workspace, parentOf(folder)));
  },
);

/** The nearest project beside or above a page, in its checkout. */
export function projectOf(
  workspace: Workspace,
  page: string,
): Promise<Project | undefined> {
  return projectAround(workspace, parentOf(page));
}

/** All projects in a folder or under it, the innermost first. */
export async function projectsUnder(
  workspace: Workspace,
  top: string,
): Promise<Project[]> {
  const projects: Project[] = [];
  for (const path of (await indexOf(workspace, top)).folders().toReversed()) {
    const project = await projectAt(workspace, childOf(top, path));
    if (project) projects.push(project);
  }
  return projects;
}

export async function generatorOf(
  workspace: Workspace,
  page: string,
): Promise<Generator | undefined> {
  return (await projectOf(workspace, page))?.generator;
}

/** The strings in the text of a YAML or TOML file. None, if it does not parse. */
export async function stringsOf(
  file: string,
  text: string,
): Promise<StringValue[]> {
  const format = await loadFormat(file.endsWith(".toml") ? "toml" : "yaml");
  return stringsOrNone(format, text);
}

function readerOf(
  workspace: Workspace,
  { folder, file }: Project,
): SettingsReader {
  const textOf = (path: string): Promise<string> =>
    textOrNothing(workspace, joinPath(folder, path));
  return {
    name: nameOf(file),
    textOf,
    stringsOf: async (path) => await stringsOf(path, await textOf(path)),
    isFolder: async (path) =>
      (await statOf(workspace, joinPath(folder, path)))?.isFolder === true,
  };
}

const settingsAt = untilChange(
  async (workspace, folder: string): Promise<SiteSettings> => {
    const project = (await projectAt(workspace, folder))!;
    const read =
      await project.generator.readSettings?.(readerOf(workspace, project)) ??
        {};
    const inFolder = (path: string): string => joinPath(folder, path);
    return {
      ...read,
      pages: read.pages && inFolder(read.pages),
      atTop: read.atTop && inFolder(read.atTop),
      static: read.static && inFolder(read.static),
      includeFolders: read.includeFolders?.map(inFolder),
      listed: read.listed?.map(inFolder),
      versions: read.versions?.map((one) => ({
        ...one,
        folder: inFolder(one.folder),
      })),
    };
  },
);

/** What a project's settings say. Here each folder is an absolute name. */
export function settingsOf(
  workspace: Workspace,
  { folder }: Project,
): Promise<SiteSettings> {
  return settingsAt(workspace, folder);
}
