/** Tells what has become of a page that was shown and is gone: a page that has come since, with the same words. */

import { LRUCache } from "lru-cache";
import type { Watcher } from "../disk/watcher.ts";
import { unlessUnreadable } from "../workspace/files/files.ts";
import { indexOf } from "../workspace/files/page_index.ts";
import { childOf } from "../workspace/files/paths.ts";
import { textOf } from "../workspace/files/text.ts";
import type { Workspace } from "../workspace/workspace.ts";

export interface Successors {
  /** The paths of the pages that are much like it, the likeliest first. */
  paths: string[];
  /** The first of them is the page itself. */
  isSure: boolean;
}

export interface MovedPages {
  /** Remembers a page's text as it was shown. */
  note(path: string, text: string): void;
  successorsOf(root: string, path: string): Promise<Successors>;
}

interface Candidate {
  path: string;
  likeness: number;
  /** How many names at the end of its path are the old ones. */
  keptNames: number;
}

const MOST_REMEMBERED = 100;
const COMPARED_LENGTH = 50_000;
const MOST_COMPARED = 300;
/**
 * How long before a page was last shown its successor may have come. A move may
 * copy a page first, and delete it then.
 */
const EARLY_MS = 5000;
/** Shares of the words that two pages have in common. */
const SAME = 0.8;
const ALIKE = 0.25;
const CLEAR_LEAD = 0.1;

/**
 * Each word of a text with the one before it. A move changes the URLs of links,
 * so those are left out.
 */
function phrasesIn(text: string): Set<string> {
  const words = text.slice(0, COMPARED_LENGTH).replace(/\]\([^()\s]*/g, "")
    .match(/[\p{L}\p{N}]+/gu) ?? [];
  return new Set(words.map((word, at) => `${words[at - 1]} ${word}`));
}

/** How alike two pages are, from 0 for no common phrase to 1 for the same. */
function likenessOf(left: Set<string>, right: Set<string>): number {
  const shared = [...left].filter((phrase) => right.has(phrase)).length;
  return shared && 2 * shared / (left.size + right.size);
}

function keptNamesOf(old: string, path: string): number {
  const [before, now] = [old, path].map((one) => one.split("/").reverse());
  const differing = before!.findIndex((name, at) => name !== now![at]);
  return differing < 0 ? before!.length : differing;
}

/**
 * Ranks the pages that may be the one that has gone. Of several with the same
 * words, as in a folder that was renamed, the first is the one that kept the
 * most of its path.
 */
function choose(candidates: Candidate[]): Successors {
  const alike = candidates.filter(({ likeness }) => likeness >= ALIKE)
    .sort((left, right) => right.likeness - left.likeness);
  const [best, rival] = alike
    .filter(({ likeness }) => likeness > alike[0]!.likeness - CLEAR_LEAD)
    .sort((left, right) => right.keptNames - left.keptNames);
  return {
    paths: [...new Set([...best ? [best] : [], ...alike])].map(({ path }) =>
      path
    ),
    isSure: best !== undefined && best.likeness >= SAME &&
      best.keptNames > (rival?.keptNames ?? -1),
  };
}

export function createMovedPages(
  workspace: Workspace,
  watcher: Watcher,
): MovedPages {
  const shown = new LRUCache<string, { text: string; time: number }>({
    max: MOST_REMEMBERED,
  });
  /** When each page came. Those of the first scan have always been there. */
  let arrivals: Map<string, number> | undefined;
  watcher.subscribe(({ tree }) => {
    if (!tree) return;
    const [known, now] = [arrivals, arrivals ? performance.now() : -Infinity];
    arrivals = new Map(
      watcher.index.pages().map((path) => [path, known?.get(path) ?? now]),
    );
  });

  async function successorsOf(root: string, old: string): Promise<Successors> {
    const last = shown.get(old);
    if (!last || !arrivals) return choose([]);
    // The watcher may not have heard of the new page yet.
    const newcomers = (await indexOf(workspace, root)).pages()
      .filter((path) =>
        path !== old && (arrivals!.get(path) ?? Infinity) > last.time - EARLY_MS
      )
      .map((path) => ({ path, keptNames: keptNamesOf(old, path) }))
      .sort((left, right) => right.keptNames - left.keptNames);
    const phrases = phrasesIn(last.text);
    const candidates: Candidate[] = [];
    for (const one of newcomers.slice(0, MOST_COMPARED)) {
      const text = await unlessUnreadable(
        textOf(workspace, childOf(root, one.path)),
      );
      candidates.push({
        ...one,
        likeness: likenessOf(phrases, phrasesIn(text ?? "")),
      });
    }
    return choose(candidates);
  }

  return {
    note: (path, text) =>
      void shown.set(path, { text, time: performance.now() }),
    successorsOf,
  };
}
