/** The sites that a move touches, whether or not a configuration of ours describes them. */

import { pathWithin } from "../workspace/files/paths.ts";
import {
  type Project,
  projectsUnder,
  settingsOf,
} from "../workspace/generators/find.ts";
import type { SiteSettings } from "../workspace/generators/types.ts";
import type { Sides } from "./sides.ts";

export interface GeneratedSite extends Project {
  settings: SiteSettings;
}

/**
 * The sites under `top` that hold a moved file, as they are before the move.
 * The innermost comes first.
 */
export async function sitesTouchedBy(
  { before, moves }: Sides,
  top: string,
): Promise<GeneratedSite[]> {
  const sites: GeneratedSite[] = [];
  for (const project of await projectsUnder(before, top)) {
    const settings = await settingsOf(before, project);
    const folders = [project.folder, settings.pages ?? project.folder];
    const isTouched = moves.some(({ from }) =>
      folders.some((folder) =>
        (pathWithin(folder, from) ?? pathWithin(from, folder)) !== undefined
      )
    );
    if (isTouched) sites.push({ ...project, settings });
  }
  return sites;
}

/** Whether a file is the generator's settings, or another of its own, such as a sidebar. */
export function isOwnFileOf(site: GeneratedSite, file: string): boolean {
  const { generator: { ownFiles }, folder, settings: { pages = folder } } =
    site;
  const path = pathWithin(folder, file) ?? pathWithin(pages, file);
  return file === site.file ||
    (path !== undefined && ownFiles?.test(path) === true);
}
