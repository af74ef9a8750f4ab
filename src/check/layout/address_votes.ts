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
  /** It names a picture or a download, and no page. */
  isFile: boolean;
  /** The paths of the pages that have such a link, one for each link. */
  from: string[];
}

/** A folder at an address, and the links that it explains. */
export interface Placing {
  address: string;
  /** Its path. */
  folder: string;
  voters: Set<Voter>;
}

/** A base has no more names, and a name that more files have tells nothing. */
const LONGEST_ADDRESS = 3;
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

/** Each way in which a link may name a file, by its last name. */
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
export async function placingsFor(
  workspace: Workspace,
  top: string,
  paths: readonly string[],
  voters: Voter[],
  readsFrontMatter: boolean,
): Promise<Placing[]> {
  if (voters.length === 0) return [];
  const spellings = await spellingsIn(workspace, top, paths, readsFrontMatter);
  const placings = new Map<string, Placing>();
  function vote(voter: Voter, address: string, folder: string): void {
    const key = JSON.stringify([address, folder]);
    if (!placings.has(key)) {
      placings.set(key, { address, folder, voters: new Set() });
    }
    placings.get(key)!.voters.add(voter);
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
  return [...placings.values()];
}
