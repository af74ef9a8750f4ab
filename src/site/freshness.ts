/**
 * Notices changes with no watcher or timer. It notes what the disk has answered,
 * and a request asks the same again if that was long enough ago.
 */

import {
  type Files,
  isJustChanged,
  type Listed,
  type Stat,
} from "../workspace/files/files.ts";
import { parentOf } from "../workspace/files/paths.ts";

export interface Freshness {
  /** The files for the workspace. */
  files: Files;
  /** Nothing, if the last look is recent. Else it looks, and tells the workspace of any change. */
  look(): Promise<void> | undefined;
}

/** With the grace for a save, a change then shows within a second. */
const LOOK_EVERY_MS = 350;
/** Past this many, it is cheaper to work out anew what is asked for. */
const MAX_NOTES = 12_000;
/** The workspace keeps each answer, also for a name that a stranger made up. */
const MAX_ASKED_BYTES = 8_000_000;
const ANSWER_BYTES = 200;

/** `hasMoved` says whether the served folder is another by now. */
export function trackFreshness(
  disk: Files,
  hasMoved: () => boolean,
): Freshness {
  let versions = new Map<string, string | undefined>();
  /** Only of symbolic links, and of what is behind one. */
  let links = new Map<string, string | undefined>();
  /** The folders that held no symbolic link when they were last listed. */
  const plain = new Set<string>();
  let isInDoubt = false;
  let askedBytes = 0;
  let forget = (): void => {};
  let lookedAt = -Infinity;
  let looking: Promise<void> | undefined;

  async function hasChanged(): Promise<boolean> {
    if (
      hasMoved() || isInDoubt || askedBytes > MAX_ASKED_BYTES ||
      versions.size + links.size > MAX_NOTES
    ) {
      return true;
    }
    for (const [file, version] of versions) {
      if ((await disk.stat(file))?.version !== version) return true;
    }
    for (const [file, real] of links) {
      if (await disk.realPath!(file) !== real) return true;
    }
    return false;
  }

  async function look(): Promise<void> {
    const start = performance.now();
    if (await hasChanged()) {
      [versions, links, isInDoubt, askedBytes] = [
        new Map(),
        new Map(),
        false,
        0,
      ];
      forget();
    }
    lookedAt = start;
  }

  return {
    files: {
      ...disk,
      async stat(file: string): Promise<Stat | undefined> {
        const stat = await disk.stat(file);
        // If it comes, its folder changes.
        const isCovered = !stat && plain.has(parentOf(file)) &&
          versions.get(parentOf(file));
        if (!isCovered && !versions.has(file)) {
          versions.set(file, stat?.version);
        }
        // What is said of it may change by time alone.
        isInDoubt ||= isJustChanged(stat);
        askedBytes += file.length + ANSWER_BYTES;
        return stat;
      },
      async list(folder: string): Promise<Listed[]> {
        const all = await disk.list(folder);
        plain[all.some(({ kind }) => kind === "link") ? "delete" : "add"](
          folder,
        );
        return all;
      },
      async realPath(file: string): Promise<string | undefined> {
        const real = await disk.realPath!(file);
        if (real !== file && !links.has(file)) links.set(file, real);
        return real;
      },
      changes: (listener) => void (forget = listener),
    },
    look: () =>
      performance.now() - lookedAt < LOOK_EVERY_MS
        ? undefined
        : looking ??= look().finally(() => looking = undefined),
  };
}
