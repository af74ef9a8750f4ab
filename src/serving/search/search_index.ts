/**
 * Keeps the search index in step with the disk. It has a workspace of its own:
 * through the site's, every request would have to check every page for a change.
 */

import { confinedDisk } from "../../disk/confined.ts";
import { versionOf } from "../../disk/files.ts";
import { waitingOutSaves } from "../../disk/saves.ts";
import { giveWay } from "../../disk/turns.ts";
import { FileError } from "../../workspace/files/files.ts";
import { type Entry, locate } from "../../workspace/files/locate.ts";
import { indexOf } from "../../workspace/files/page_index.ts";
import { childOf } from "../../workspace/files/paths.ts";
import { textOf } from "../../workspace/files/text.ts";
import { frontMatterIn } from "../../workspace/pages/front_matter.ts";
import { isUnlisted } from "../../workspace/pages/page_listing.ts";
import { createWorkspace, type Workspace } from "../../workspace/workspace.ts";
import { OLDEST_MS } from "../noted_files.ts";
import type { Server } from "../server.ts";
import { addPage, type SearchIndex } from "./indexed_page.ts";
import { createPostings } from "./postings.ts";

/** What is known of one file. A draft has no number, and what could not be read has no version. */
interface Known {
  file: string;
  version?: string;
  number?: number;
  failure?: string;
}

/** A page that has changed, and the version that it had before it was read. */
interface Stale {
  path: string;
  entry: Known;
  version: string | undefined;
}

interface Read {
  found: Entry;
  text: string;
}

/**
 * How many files are opened together. Each would otherwise take its own turn of
 * the event loop.
 */
const READ_AT_ONCE = 16;

function workspaceFor({ workspace, isPublic, patience }: Server): Workspace {
  const files = waitingOutSaves(confinedDisk(isPublic), patience);
  return createWorkspace({
    ...workspace,
    files: {
      ...files,
      async stat(file): ReturnType<typeof files.stat> {
        await giveWay();
        return await files.stat(file);
      },
    },
    // Whether a page is a draft is read from the same text as its words.
    isShown: (file) => Promise.resolve(isPublic(file)),
  });
}

function createUpdater(server: Server): () => Promise<SearchIndex> {
  const workspace = workspaceFor(server);
  const index: SearchIndex = { pages: [], postings: createPostings() };
  const known = new Map<string, Known>();
  let root = "";
  let listed: readonly string[] | undefined;
  let gaps = 0;

  function drop(entry: Known): void {
    if (entry.number === undefined) return;
    index.pages[entry.number] = undefined;
    entry.number = undefined;
    gaps++;
  }

  /** Reads a page. Nothing, if it is no longer there. */
  async function read(path: string): Promise<Read | undefined> {
    const found = await locate(workspace, root, path);
    return found && !found.stat.isFolder
      ? { found, text: await textOf(workspace, found.file) }
      : undefined;
  }

  async function add(
    path: string,
    entry: Known,
    { found, text }: Read,
  ): Promise<void> {
    const { data, label, isDraft } = await frontMatterIn(text);
    if ((isDraft && !server.showsDrafts) || isUnlisted(path, data)) return;
    entry.number = await addPage(index, workspace, found, text, label);
  }

  async function replace(
    { path, entry, version }: Stale,
    outcome: PromiseSettledResult<Read | undefined>,
  ): Promise<void> {
    drop(entry);
    try {
      if (outcome.status === "rejected") throw outcome.reason;
      if (outcome.value) await add(path, entry, outcome.value);
      entry.version = version;
      entry.failure = undefined;
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      if (error.kind !== "missing" && entry.failure !== error.message) {
        server.report(new Error(`Cannot search ${path}: ${error.message}`));
      }
      entry.version = undefined;
      entry.failure = error.message;
    }
  }

  /** Adds the pages that have come, and drops those that have gone. */
  async function updatePaths(): Promise<void> {
    const { dir } = workspace.serving!();
    const tree = await indexOf(workspace, dir);
    if (dir === root && tree.files() === listed) return;
    const paths = new Set(tree.pages());
    for (const [path, entry] of known) {
      if (dir === root && paths.has(path)) continue;
      drop(entry);
      known.delete(path);
    }
    root = dir;
    listed = tree.files();
    for (const path of paths) {
      if (!known.has(path)) known.set(path, { file: childOf(root, path) });
    }
  }

  function closeGaps(): void {
    let next = 0;
    const numbers = index.pages.map((page) => page ? next++ : -1);
    index.postings.renumber(numbers);
    index.pages = index.pages.filter(Boolean);
    for (const entry of known.values()) {
      if (entry.number !== undefined) entry.number = numbers[entry.number];
    }
    gaps = 0;
  }

  /** Brings the index up to date, and says whether every page could be read. */
  async function update(): Promise<boolean> {
    workspace.invalidate();
    await updatePaths();
    const stale: Stale[] = [];
    for (const [path, entry] of known) {
      const version = versionOf(entry.file);
      if (version === undefined || version !== entry.version) {
        stale.push({ path, entry, version });
      }
      const turn = giveWay();
      if (turn) await turn;
    }
    for (let from = 0; from < stale.length; from += READ_AT_ONCE) {
      const some = stale.slice(from, from + READ_AT_ONCE);
      const outcomes = await Promise.allSettled(
        some.map(({ path }) => read(path)),
      );
      for (const [at, one] of some.entries()) {
        await replace(one, outcomes[at]!);
        await giveWay();
      }
    }
    if (gaps > index.pages.length / 2) closeGaps();
    // What it learnt of each file is of no more use.
    workspace.invalidate();
    return stale.every(({ entry }) => !entry.failure);
  }

  let updatedAt = -Infinity;
  let updating: Promise<void> | undefined;
  const oldestMs = server.audience === "author" ? 0 : OLDEST_MS;
  return async () => {
    const askedAt = performance.now();
    // An update that began long ago has not seen what has changed since.
    await updating;
    if (askedAt - updatedAt > oldestMs) {
      const start = performance.now();
      updating ??= update().then((isWhole) => {
        if (isWhole) updatedAt = start;
      }).finally(() => updating = undefined);
      await updating;
    }
    return index;
  };
}

const updaters = new WeakMap<Server, () => Promise<SearchIndex>>();

/**
 * The server's index, as the pages are now. The first call reads every page,
 * and later ones only those that have changed.
 */
export function searchIndexOf(server: Server): Promise<SearchIndex> {
  if (!updaters.has(server)) updaters.set(server, createUpdater(server));
  return updaters.get(server)!();
}
