/** Chooses the root, the base, the static folder and the mounts, each by the links that it explains. */

import {
  isPage,
  nameOf,
  parentOf,
  upward,
} from "../../workspace/files/paths.ts";
import type { Placement, Voter } from "./address_votes.ts";

/** The keys that say where links lead. Their folders are paths from the top. */
export interface Layout {
  root?: string;
  base?: string;
  static?: string;
  mounts: Record<string, string>;
  lenient: boolean;
}

/** An address with fewer different links under it may fit a folder by chance. */
const LEAST_ADDRESSES = 3;
const LEAST_LINKS_FOR_MOUNT = 5;
const MAX_MOUNTS = 40;
/**
 * A root with this share of the best one's links is still in the running. An
 * old version of a manual may explain a few more than the current one.
 */
const NEARLY_AS_GOOD = 0.9;
/**
 * An address such as `/de/` or `/v2/`, at which the root's own pages may be
 * served again.
 */
const LANGUAGE_OR_VERSION =
  /\/(?:[a-z]{2}(?:[-_][a-z]{2,4})?|next|latest|stable|current|v?\d[\d.x]*)\/$/i;
const STATIC_NAME = /^(?:public|static)$/;

function depthOf(path: string): number {
  return path.split("/").filter(Boolean).length;
}

function holds(folder: string, path: string): boolean {
  return folder === "" || `${path}/`.startsWith(`${folder}/`);
}

function countLinks(voters: Voter[]): number {
  return voters.reduce((sum, { from }) => sum + from.length, 0);
}

/**
 * Whether at least half of the links under its address would work with this
 * placement.
 */
function explainsItsAddress(
  { address, voters }: Placement,
  counts: Counts,
): boolean {
  return voters.size * 2 >= (counts.get(address) ?? 0);
}

/** How many voters are under each address. */
type Counts = Map<string, number>;

function countByAddress(voters: Voter[]): Counts {
  const counts: Counts = new Map();
  for (const { path } of voters) {
    for (const folder of upward(parentOf(path))) {
      const address = folder ? `/${folder}/` : "/";
      counts.set(address, (counts.get(address) ?? 0) + 1);
    }
  }
  return counts;
}

/** Whether the pages of a folder link to what lies beside it, from the top. */
function needsTop(top: Placement, folder: string): boolean {
  return [...top.voters].some(({ path, from }) =>
    !holds(folder, path) && from.some((page) => holds(folder, page))
  );
}

/**
 * The placement that explains the most links to pages. Of those that are nearly
 * as good, the outermost folder.
 */
function chooseRoot(
  placements: Placement[],
  counts: Counts,
): Placement | undefined {
  const rivals = placements.flatMap((placement) => {
    const { address, folder } = placement;
    const pages = [...placement.voters].filter(({ isFile }) => !isFile);
    const linksToItself = pages.some(({ from }) =>
      from.some((path) => holds(folder, path))
    );
    const isProven = pages.length >= LEAST_ADDRESSES ||
      (linksToItself &&
        (address === "/" || pages.length > 1 || address === `/${folder}/`));
    return isProven ? [{ placement, votes: pages.length }] : [];
  });
  const most = rivals.reduce((best, { votes }) => Math.max(best, votes), 0);
  const best = rivals
    .filter(({ votes }) => votes >= most * NEARLY_AS_GOOD)
    .filter(({ placement }) =>
      placement.address === "/" || explainsItsAddress(placement, counts)
    )
    .sort((left, right) =>
      depthOf(left.placement.folder) - depthOf(right.placement.folder) ||
      right.votes - left.votes ||
      depthOf(left.placement.address) - depthOf(right.placement.address)
    ).map(({ placement }) => placement);
  // The top explains "/docs/a" too, but the pages are in "docs".
  const docs = best.find(({ address, folder }) =>
    address === "/docs/" && folder === "docs"
  );
  return best[0]?.folder === "" && docs && !needsTop(best[0], "docs")
    ? docs
    : best[0];
}

/** The placement of this folder at `/`, even if no link speaks for it. */
function atTop(placements: Placement[], folder: string): Placement {
  return placements.find((one) =>
    one.address === "/" && one.folder === folder
  ) ??
    { address: "/", folder, voters: new Set() };
}

/**
 * The root where no link proves one: the `usual` folder, or the top if its
 * pages link to pictures from there, as on GitHub.
 */
function rootByDefault(placements: Placement[], usual: string): Placement {
  const top = atTop(placements, "");
  return needsTop(top, usual) ? top : atTop(placements, usual);
}

/**
 * The folder at `/` that explains the most of the `open` links to pictures and
 * downloads.
 */
function chooseStatic(
  placements: Placement[],
  open: Set<Voter>,
  root: Placement | undefined,
): Placement | undefined {
  const votesOf = ({ voters }: Placement): number =>
    [...voters].filter((voter) => voter.isFile && open.has(voter)).length;
  const isUsual = ({ folder }: Placement): boolean =>
    STATIC_NAME.test(nameOf(folder));
  return placements
    .filter((one) => one.address === "/" && one.folder !== "")
    .filter((one) =>
      votesOf(one) >=
        (isUsual(one) || holds(one.folder, root?.folder ?? "")
          ? 1
          : LEAST_ADDRESSES)
    )
    .sort((left, right) =>
      votesOf(right) - votesOf(left) ||
      Number(isUsual(right)) - Number(isUsual(left)) ||
      depthOf(left.folder) - depthOf(right.folder)
    )[0];
}

/**
 * Whether a folder may get an address of its own. One in the root mostly may
 * not: it has an address already, and links to it under another are dead ones
 * from before a move.
 */
function mayBeMount(
  { address, folder }: Placement,
  root: Placement | undefined,
): boolean {
  if (!root || root.folder === "" || !holds(root.folder, folder)) return true;
  return folder === root.folder
    ? LANGUAGE_OR_VERSION.test(address)
    : /(?:^|\/)_/.test(folder.slice(root.folder.length));
}

/**
 * Chooses further folders, one after another, each for the `open` links that it
 * explains. It takes those links out of `open`.
 */
function chooseMounts(
  placements: Placement[],
  counts: Counts,
  open: Set<Voter>,
  root: Placement | undefined,
): Record<string, string> {
  const mounts: Record<string, string> = {};
  let rivals = placements.filter((placement) => mayBeMount(placement, root));
  for (let count = 0; count < MAX_MOUNTS; count++) {
    const scored = rivals.flatMap((placement) => {
      const gained = [...placement.voters].filter((voter) => open.has(voter));
      const isEnough = gained.length >= LEAST_ADDRESSES ||
        countLinks(gained) >= LEAST_LINKS_FOR_MOUNT;
      // Where some languages fall back to the root's pages, all do.
      const isFallback = gained.length > 0 &&
        placement.folder === root?.folder &&
        Object.values(mounts).filter((one) => one === root.folder).length > 1;
      const isProven =
        (isFallback || (isEnough && placement.voters.size > 1)) &&
        !(placement.address in mounts) &&
        (placement.address === "/" || explainsItsAddress(placement, counts));
      return isProven ? [{ placement, gained }] : [];
    });
    // Of equally good ones, take the narrowest, so that it hides the fewest dead links.
    const [best] = scored.sort((left, right) =>
      right.gained.length - left.gained.length ||
      Math.min(depthOf(right.placement.address), 1) -
        Math.min(depthOf(left.placement.address), 1) ||
      right.placement.voters.size - left.placement.voters.size ||
      depthOf(left.placement.folder) - depthOf(right.placement.folder)
    );
    if (!best) break;
    mounts[best.placement.address] = best.placement.folder || ".";
    for (const voter of best.gained) open.delete(voter);
    const proven = new Set(scored.map(({ placement }) => placement));
    rivals = rivals.filter((one) =>
      proven.has(one) || one.folder === root?.folder
    );
  }
  return mounts;
}

/**
 * Chooses the root, the static folder and the mounts that explain the most
 * links. `usualRoot` is taken if no link speaks for another.
 */
export function chooseLayout(
  placements: Placement[],
  voters: Voter[],
  usualRoot: string | undefined,
  lenient: boolean,
): Layout {
  const open = new Set(voters);
  const counts = countByAddress(voters);
  const explain = (placement: Placement | undefined): void =>
    placement?.voters.forEach((voter) => open.delete(voter));

  const root = chooseRoot(placements, counts) ??
    (usualRoot === undefined
      ? undefined
      : rootByDefault(placements, usualRoot));
  explain(root);
  // A page outside the root links from the top too.
  for (const voter of atTop(placements, "").voters) {
    if (!root || voter.from.every((path) => !holds(root.folder, path))) {
      open.delete(voter);
    }
  }
  // Docusaurus looks for "/a.md" in the folder of the page's own version or language.
  for (
    const { address, folder, voters: explained } of lenient ? placements : []
  ) {
    for (const voter of address === "/" ? explained : []) {
      if (
        isPage(voter.path) && voter.from.some((page) => holds(folder, page))
      ) open.delete(voter);
    }
  }
  const staticFolder = chooseStatic(placements, open, root);
  explain(staticFolder);
  const mounts = chooseMounts(placements, counts, open, root);
  const isPlainTop = !root ||
    (root.folder === "" && root.address === "/" && usualRoot === undefined &&
      !staticFolder);
  // "/docs/a" is found in a root named "docs" without a base, which only a site has.
  const hasBase = root && root.address !== "/" &&
    (lenient || root.address !== `/${root.folder}/`);
  return {
    root: isPlainTop ? staticFolder && "." : root.folder || ".",
    base: hasBase ? root.address : undefined,
    static: staticFolder?.folder,
    mounts,
    lenient,
  };
}
