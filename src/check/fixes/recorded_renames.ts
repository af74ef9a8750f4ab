/** What git's history says of a dead link: which file it led to, and where that is now. */

import { foundBy } from "../../workspace/addresses/resolve.ts";
import type { Found, PageInScope } from "../../workspace/addresses/types.ts";
import type { FileOrFolder } from "../../workspace/addresses/write.ts";
import { childOf, parentOf, pathWithin } from "../../workspace/files/paths.ts";
import { checkoutOf } from "../../workspace/git/checkout.ts";
import { type History, historyOf } from "../../workspace/git/history.ts";
import { movedFolders, type Rename } from "../../workspace/git/renames.ts";
import { finderFor } from "../../workspace/links/wiki_names.ts";
import { scopeAt } from "../../workspace/scope.ts";
import { statOf, type Workspace } from "../../workspace/workspace.ts";
import type { LinkInPage } from "../link_in_page.ts";
import { withFormerFiles } from "./former_files.ts";

/** A file that a link led to. */
export interface FormerTarget {
  /** How the link found it, and so the link's style. A wiki name has none. */
  found?: Found;
  /** Where it is now. Nothing, if git saw it deleted. */
  now?: FileOrFolder;
  /** Git may have mixed it up with an identical file, or the link's page with one. */
  isInDoubt?: boolean;
  /** The time in git's history at which it left that place, if it has. */
  leftAt?: number;
}

interface Past {
  history: History;
  workspace: Workspace;
  /** The workspace, with the files that are gone added again. */
  former: Workspace;
}

/** The files that the link may name from one place, among all that have ever been there. */
async function namedFrom(
  from: PageInScope,
  { link }: LinkInPage,
): Promise<{ file: string; found?: Found }[]> {
  const { workspace, scope: { root }, page } = from;
  if (link.missingName !== undefined) {
    const findPaths = await finderFor(workspace, root);
    return findPaths(link.missingName, pathWithin(root, page) ?? "")
      .map((path) => ({ file: childOf(root, path) }));
  }
  const all = new Map<string, Found>();
  await foundBy(from, link.url, (found) => {
    const file = found.page ?? found.file;
    if (!all.has(file)) all.set(file, found);
    return false;
  });
  return [...all].map(([file, found]) => ({ file, found }));
}

/**
 * What became of a folder. It has moved if most of the last files to leave it
 * went to one other folder, and the rest were deleted.
 */
async function fateOfFolder(
  { history, workspace }: Past,
  folder: string,
): Promise<FormerTarget> {
  if (await statOf(workspace, folder)) {
    return { now: { file: folder, isFolder: true } };
  }
  const inside = [...history.departures]
    .filter(([file]) => pathWithin(folder, file));
  const leftAt = inside.reduce((time, [, all]) => Math.max(time, ...all), 0);
  const renames: Rename[] = [];
  const last = inside.filter(([, all]) => all.includes(leftAt));
  for (const [from] of last) {
    const to = await history.nameNow(from, leftAt);
    if (to?.isSure) renames.push({ from, to: to.file });
  }
  const to = 2 * renames.length > last.length &&
    movedFolders(renames).find(({ from }) => from === folder)?.to;
  return { now: to ? { file: to, isFolder: true } : undefined, leftAt };
}

/**
 * What became of the file that had this name at the time `since`, or else of
 * the last that had it. Nothing, if none had.
 */
async function fateOfFile(
  { history, workspace }: Past,
  file: string,
  since?: number,
): Promise<FormerTarget | undefined> {
  const times = history.departures.get(file) ?? [];
  const leftAt = since === undefined
    ? times.at(-1)
    : times.find((time) => time >= since);
  const now = await history.nameNow(file, leftAt ?? Infinity);
  if (!now || !await statOf(workspace, now.file)) {
    return leftAt === undefined ? undefined : { leftAt };
  }
  return {
    now: { file: now.file, isFolder: false },
    isInDoubt: !now.isSure,
    leftAt,
  };
}

/** What the link leads to from `page`, where its page stood until the time `since`, or stands now. */
async function targetsFrom(
  past: Past,
  linkInPage: LinkInPage,
  page: string,
  since?: number,
): Promise<FormerTarget[]> {
  const scope = await scopeAt(past.workspace, parentOf(page));
  const from = { workspace: past.former, scope, page };
  const targets: FormerTarget[] = [];
  for (const { file, found } of await namedFrom(from, linkInPage)) {
    const isBareFolder = found?.kind === "folder" && !found.page;
    const fate = isBareFolder
      ? await fateOfFolder(past, file)
      : await fateOfFile(past, file, since);
    if (fate) targets.push({ ...fate, found });
  }
  return targets;
}

/** The history of the checkout that holds a page. */
export async function historyAround(
  { workspace, page }: PageInScope,
): Promise<{ top: string; history: History } | undefined> {
  const top = workspace.git && await checkoutOf(workspace, parentOf(page));
  const history = top && await historyOf(workspace, top);
  return history ? { top, history } : undefined;
}

/**
 * The files that a dead link led to: those that left the place that it names,
 * and those that it leads to from where its page stood. None, if git knows of none.
 */
export async function formerTargetsOf(
  linkInPage: LinkInPage,
): Promise<FormerTarget[]> {
  const { workspace, page } = linkInPage;
  const { top, history } = await historyAround(linkInPage) ?? {};
  if (!top || !history) return [];
  const former = await withFormerFiles(workspace, top);
  const past = { history, workspace, former };
  const here = await targetsFrom(past, linkInPage, page);
  const arrival = await history.nameBefore(page, Infinity);
  // What had left before the page came was never this link's target.
  const since = here.filter(({ leftAt = 0 }) => leftAt > (arrival?.time ?? 0));
  let isSure = true;
  for (
    let old = arrival;
    old;
    old = await history.nameBefore(old.file, old.time)
  ) {
    isSure &&= old.isSure;
    const there = await targetsFrom(past, linkInPage, old.file, old.time);
    if (there.length === 0) continue;
    return [
      ...there.map((one) => isSure ? one : { ...one, isInDoubt: true }),
      ...since,
    ];
  }
  return here;
}
