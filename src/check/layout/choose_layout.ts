/** Chooses the root, the base, the static folder and the mounts, each by the links that it explains. */

import {
  isPage,
  nameOf,
  parentOf,
  upward,
} from "../../workspace/files/paths.ts";
import type { Placing, Voter } from "./address_votes.ts";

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
/** An old version of a manual may explain a few more links than the current one. */
const NEARLY_AS_GOOD = 0.9;
/** A language that falls back to the root's pages, or a version that is the root. */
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

/** Whether it explains at least half of the links under its address. */
function explainsItsAddress(
  { address, voters }: Placing,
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
function needsTop(top: Placing, folder: string): boolean {
  return [...top.voters].some(({ path, from }) =>
    !holds(folder, path) && from.some((page) => holds(folder, page))
  );
}

function chooseRoot(placings: Placing[], counts: Counts): Placing | undefined {
  const rivals = placings.flatMap((placing) => {
    const { address, folder } = placing;
    const pages = [...placing.voters].filter(({ isFile }) => !isFile);
    const linksToItself = pages.some(({ from }) =>
      from.some((path) => holds(folder, path))
    );
    const isProven = pages.length >= LEAST_ADDRESSES ||
      (linksToItself &&
        (address === "/" || pages.length > 1 || address === `/${folder}/`));
    return isProven ? [{ placing, votes: pages.length }] : [];
  });
  const most = rivals.reduce((best, { votes }) => Math.max(best, votes), 0);
  const best = rivals
    .filter(({ votes }) => votes >= most * NEARLY_AS_GOOD)
    .filter(({ placing }) =>
      placing.address === "/" || explainsItsAddress(placing, counts)
    )
    .sort((left, right) =>
      depthOf(left.placing.folder) - depthOf(right.placing.folder) ||
      right.votes - left.votes ||
      depthOf(left.placing.address) - depthOf(right.placing.address)
    ).map(({ placing }) => placing);
  // The top explains "/docs/a" too, but the pages are in "docs".
  const docs = best.find(({ address, folder }) =>
    address === "/docs/" && folder === "docs"
  );
  return best[0]?.folder === "" && docs && !needsTop(best[0], "docs")
    ? docs
    : best[0];
}

/** The folder at "/", even if no link speaks for it. */
function atTop(placings: Placing[], folder: string): Placing {
  return placings.find((one) => one.address === "/" && one.folder === folder) ??
    { address: "/", folder, voters: new Set() };
}

/** The usual folder, unless the pictures in its pages start at the top, as on GitHub. */
function rootByDefault(placings: Placing[], usual: string): Placing {
  const top = atTop(placings, "");
  return needsTop(top, usual) ? top : atTop(placings, usual);
}

function chooseStatic(
  placings: Placing[],
  open: Set<Voter>,
  root: Placing | undefined,
): Placing | undefined {
  const votesOf = ({ voters }: Placing): number =>
    [...voters].filter((voter) => voter.isFile && open.has(voter)).length;
  const isUsual = ({ folder }: Placing): boolean =>
    STATIC_NAME.test(nameOf(folder));
  return placings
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

/** What lies in the root has an address already. Links to it under another are from before a move, and dead. */
function mayBeMount(
  { address, folder }: Placing,
  root: Placing | undefined,
): boolean {
  if (!root || root.folder === "" || !holds(root.folder, folder)) return true;
  return folder === root.folder
    ? LANGUAGE_OR_VERSION.test(address)
    : /(?:^|\/)_/.test(folder.slice(root.folder.length));
}

function chooseMounts(
  placings: Placing[],
  counts: Counts,
  open: Set<Voter>,
  root: Placing | undefined,
): Record<string, string> {
  const mounts: Record<string, string> = {};
  let rivals = placings.filter((placing) => mayBeMount(placing, root));
  for (let count = 0; count < MAX_MOUNTS; count++) {
    const scored = rivals.flatMap((placing) => {
      const gained = [...placing.voters].filter((voter) => open.has(voter));
      const isEnough = gained.length >= LEAST_ADDRESSES ||
        countLinks(gained) >= LEAST_LINKS_FOR_MOUNT;
      // Where some languages fall back to the root's pages, all do.
      const isFallback = gained.length > 0 && placing.folder === root?.folder &&
        Object.values(mounts).filter((one) => one === root.folder).length > 1;
      const isProven = (isFallback || (isEnough && placing.voters.size > 1)) &&
        !(placing.address in mounts) &&
        (placing.address === "/" || explainsItsAddress(placing, counts));
      return isProven ? [{ placing, gained }] : [];
    });
    // Of equals, the narrowest, so that it hides the least.
    const [best] = scored.sort((left, right) =>
      right.gained.length - left.gained.length ||
      Math.min(depthOf(right.placing.address), 1) -
        Math.min(depthOf(left.placing.address), 1) ||
      right.placing.voters.size - left.placing.voters.size ||
      depthOf(left.placing.folder) - depthOf(right.placing.folder)
    );
    if (!best) break;
    mounts[best.placing.address] = best.placing.folder || ".";
    for (const voter of best.gained) open.delete(voter);
    const proven = new Set(scored.map(({ placing }) => placing));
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
  placings: Placing[],
  voters: Voter[],
  usualRoot: string | undefined,
  lenient: boolean,
): Layout {
  const open = new Set(voters);
  const counts = countByAddress(voters);
  const explain = (placing: Placing | undefined): void =>
    placing?.voters.forEach((voter) => open.delete(voter));

  const root = chooseRoot(placings, counts) ??
    (usualRoot === undefined ? undefined : rootByDefault(placings, usualRoot));
  explain(root);
  // A page outside the root links from the top too.
  for (const voter of atTop(placings, "").voters) {
    if (!root || voter.from.every((path) => !holds(root.folder, path))) {
      open.delete(voter);
    }
  }
  // Docusaurus looks for "/a.md" in the folder of the page's own version or language.
  for (
    const { address, folder, voters: explained } of lenient ? placings : []
  ) {
    for (const voter of address === "/" ? explained : []) {
      if (
        isPage(voter.path) && voter.from.some((page) => holds(folder, page))
      ) open.delete(voter);
    }
  }
  const staticFolder = chooseStatic(placings, open, root);
  explain(staticFolder);
  const mounts = chooseMounts(placings, counts, open, root);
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
