/** Finds the folders behind the links that start with `/`. "/guide/a" and `src/guide/a.md` are a vote for `src` at "/". */

import { foldName } from "../../shape/names.ts";
import { foldAddress } from "../../workspace/addresses/page_addresses.ts";
import { spellingsOfFile } from "../../workspace/addresses/spellings.ts";
import { hasFileEnding, splitUrl } from "../../workspace/addresses/urls.ts";
import {
  childOf,
  isPage,
  nameOf,
  parentOf,
  pathOfUrl,
  pathWithin,
} from "../../workspace/files/paths.ts";
import type { PageFacts } from "../../workspace/pages/page_facts.ts";
import type { Workspace } from "../../workspace/workspace.ts";

/** All the links to one address. */
export interface Voter {
  path: string;
  /** The address names a picture or a download, and no page. */
  isFile: boolean;
  /** The paths of the pages that have such a link, one for each link. */
  from: string[];
}

/** A guess that a folder is served at an address, with the links that would work then. */
export interface Placement {
  address: string;
  /** The folder's path from the top. */
  folder: string;
  voters: Set<Voter>;
}

/** No base has more names than this. */
const LONGEST_ADDRESS = 3;
/** A name that more files have says nothing of which is meant. */
const MAX_NAMESAKES = 200;

/** The links that start with `/`, each of which is evidence for a site's root. `pages` are by their files. */
export function votersIn(top: string, pages: Map<string, PageFacts>): Voter[] {
  const voters = new Map<string, Voter>();
  for (const [page, { links }] of pages) {
    for (const { url, kind, rule, isUnsure } of links) {
      const path = url[0] === "/" && !rule && !isUnsure &&
        kind !== "definition" &&
        pathOfUrl(splitUrl(url)[0]);
      if (!path) continue;
      const isFile = hasFileEnding(path) && !isPage(path) && !url.endsWith("/");
      if (!voters.has(path)) voters.set(path, { path, isFile, from: [] });
      voters.get(path)!.from.push(pathWithin(top, page)!);
    }
  }
  return [...voters.values()];
}

/**
 * Lists each path by which a link may name one of these files, grouped by its
 * last name.
 */
async function spellingsIn(
  workspace: Workspace,
  top: string,
  paths: readonly string[],
  readsFrontMatter: boolean,
): Promise<Map<string, { names: string[]; path: string }[]>> {
  const rows: { names: string[]; path: string }[] = [];
  for (const path of paths) {
    const file = childOf(top, path);
    const spellings = await spellingsOfFile(workspace, file, {
      root: top,
      readsPage: false,
    });
    const all = readsFrontMatter && isPage(path)
      ? await spellingsOfFile(workspace, file, { root: top })
      : [];
    // An address that starts elsewhere tells nothing of the page's folder.
    const inPlace = [
      ...spellings,
      ...all.filter((one) =>
        foldName(parentOf(one)) === foldName(parentOf(path))
      ),
    ];
    for (
      const spelling of new Set([foldName(path), ...inPlace.map(foldAddress)])
    ) {
      rows.push({ names: spelling.split("/"), path });
    }
  }
  return Map.groupBy(rows, ({ names }) => names.at(-1)!);
}

/**
 * Each pair of an address and a folder that would bring some of these links
 * alive. `paths` are the files under `top`.
 */
export async function placementsFor(
  workspace: Workspace,
  top: string,
  paths: readonly string[],
  voters: Voter[],
  readsFrontMatter: boolean,
): Promise<Placement[]> {
  if (voters.length === 0) return [];
  const spellings = await spellingsIn(workspace, top, paths, readsFrontMatter);
  const placements = new Map<string, Placement>();
  function vote(voter: Voter, address: string, folder: string): void {
    const key = JSON.stringify([address, folder]);
    if (!placements.has(key)) {
      placements.set(key, { address, folder, voters: new Set() });
    }
    placements.get(key)!.voters.add(voter);
  }
  for (const voter of voters) {
    const folded = foldAddress(voter.path);
    const [typed, wanted] = [voter.path.split("/"), folded.split("/")];
    const namesakes = spellings.get(nameOf(folded)) ?? [];
    for (
      const { names, path } of namesakes.length > MAX_NAMESAKES ? [] : namesakes
    ) {
      for (let shared = 1; shared <= wanted.length; shared++) {
        if (names.at(-shared) !== wanted.at(-shared)) break;
        const lead = typed.slice(0, wanted.length - shared);
        const depth = names.length - shared;
        const folders = path.split("/").slice(0, -1);
        // A date may stand as folders that the disk does not have.
        if (depth > folders.length || lead.length > LONGEST_ADDRESS) continue;
        const folder = folders.slice(0, depth).join("/");
        vote(voter, `/${lead.map((name) => `${name}/`).join("")}`, folder);
      }
    }
  }
  return [...placements.values()];
}
