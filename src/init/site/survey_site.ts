/** Works out once, from the evidence, how a repository's links are to be judged. `check` then only obeys. */

import { isPage, pathWithin } from "../../workspace/files/paths.ts";
import { settingsOf } from "../../workspace/generators/find.ts";
import type { Version } from "../../workspace/generators/types.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { placementsFor, votersIn } from "../../check/layout/address_votes.ts";
import { chooseLayout, type Layout } from "../../check/layout/choose_layout.ts";
import { mainProjectIn, SAMPLE } from "./generators.ts";
import { withSiblingBooks } from "./sibling_books.ts";
import { type Silence, silencesFor } from "./silences.ts";
import {
  judgeUnder,
  type SurveyedPages,
  writtenLinksIn,
} from "./surveyed_pages.ts";

export interface SiteSurvey {
  layout: Layout;
  /** The path of the generator's configuration, if that is why the layout is lenient. */
  generatorFile: string | undefined;
  /** How many links are dead unless it is lenient. */
  aliveIfLenient: number;
  silences: Silence[];
  /**
   * The versions of the manual, if its generator keeps several. Each folder is
   * a path from the top.
   */
  versions: Version[];
}

/**
 * Without a generator's file, `lenient` must bring so many dead links alive,
 * and a quarter of them all.
 */
const LEAST_REVIVED = 10;

/**
 * The layout with each version at the address that the generator gives it,
 * since links cannot tell versions apart. The one that is being written is the
 * root.
 */
function withVersions(layout: Layout, [current, ...older]: Version[]): Layout {
  if (!current) return layout;
  const isOther = ([address, folder]: [string, string]): boolean =>
    ![current, ...older].some((one) =>
      one.address === address || one.folder === folder
    );
  return {
    ...layout,
    root: current.folder,
    base: current.address === "/" ? undefined : current.address,
    mounts: Object.fromEntries([
      ...older.map(({ address, folder }) => [address, folder]),
      ...Object.entries(layout.mounts).filter(isOther),
    ]),
  };
}

/**
 * Finds a site's generator, root and mounts. `paths` are the files under `top`.
 * `usualRoot` is taken if no link speaks for another.
 */
export async function surveySite(
  workspace: Workspace,
  top: string,
  paths: readonly string[],
  pages: SurveyedPages,
  usualRoot: string | undefined,
): Promise<SiteSurvey> {
  const project = await mainProjectIn(workspace, top, paths.filter(isPage));
  const generatorFile = project && pathWithin(top, project.file);
  const settings = project ? await settingsOf(workspace, project) : {};
  const ownRoot = project?.generator.impliesRoot &&
    pathWithin(top, settings.pages!);
  // The sites of a generator's tests say nothing of its manual.
  const voters = votersIn(top, pages).filter(({ from }) =>
    !project || !from.every((path) => SAMPLE.test(path))
  );
  const versions = (settings.versions ?? []).flatMap(({ folder, address }) => {
    const path = pathWithin(top, folder);
    return path && paths.some((one) => pathWithin(path, one))
      ? [{ folder: path, address }]
      : [];
  });
  const placements = await placementsFor(
    workspace,
    top,
    paths,
    voters,
    generatorFile !== undefined,
  );
  const [strict, lenient] = [false, true].map((isLenient) =>
    withVersions(
      chooseLayout(placements, voters, ownRoot || usualRoot, isLenient),
      versions,
    )
  ) as [Layout, Layout];

  const links = writtenLinksIn(pages);
  const strictly = await judgeUnder(
    workspace,
    top,
    generatorFile ? { ...lenient, lenient: false } : strict,
    links,
  );
  const dead = strictly.filter(({ verdict }) => verdict);
  const again = await judgeUnder(workspace, top, lenient, dead);
  const revived = again.filter(({ verdict }) => !verdict);
  // A wrong letter case or hyphen in a link to a file is a mistake, and no sign
  // of a generator.
  const signs =
    revived.filter(({ link: { url } }) => !/\.md(?:#|$)|^#/.test(url)).length;
  const isLenient = generatorFile !== undefined ||
    (signs >= LEAST_REVIVED && revived.length * 4 >= dead.length);
  let judged = isLenient
    ? [...strictly.filter(({ verdict }) => !verdict), ...again]
    : strictly;
  const layout = isLenient
    ? withSiblingBooks(lenient, top, paths, strictly)
    : strict;
  if (isLenient && layout !== lenient) {
    judged = await judgeUnder(workspace, top, layout, links);
  }
  return {
    layout,
    generatorFile,
    versions,
    aliveIfLenient: revived.length,
    silences: await silencesFor(top, paths, pages, judged, isLenient),
  };
}
