/**
 * An editor may empty a file, or move it away, while it saves it. These `Files`
 * wait that out, so nothing above them sees a page or a configuration blink.
 */

import {
  type Files,
  type Listed,
  realPathOf,
  type Stat,
} from "../workspace/files/files.ts";
import {
  isMedia,
  isPage,
  isScratchFile,
  nameOf,
  parentOf,
} from "../workspace/files/paths.ts";
import { createPatience } from "./patience.ts";

/** How long a file may be empty or gone before that is believed. */
const GRACE_MS = 600;
const LONGEST_PAUSE_MS = 20;

function fileNamesIn(all: Listed[]): Set<string> {
  const files = all.filter(({ name, kind }) =>
    kind === "file" && !isScratchFile(name)
  );
  return new Set(files.map(({ name }) => name));
}

export function waitingOutSaves(
  files: Files,
  patience = createPatience(),
): Files {
  /** Asks again, for at most the grace, as long as `isMidSave` says so of the answer. */
  async function askUntilSaved<Value>(
    ask: () => Promise<Value>,
    isMidSave: (value: Value) => boolean | Promise<boolean>,
  ): Promise<Value> {
    const deadline = performance.now() + GRACE_MS;
    for (let pause = 2;; pause = Math.min(pause * 2, LONGEST_PAUSE_MS)) {
      const value = await ask();
      const isFinal = performance.now() > deadline || !await isMidSave(value) ||
        !await patience.pause(pause);
      if (isFinal) return value;
    }
  }
  /** The names of the files that have been seen, by their folder. Only such a file is waited for. */
  const seen = new Map<string, Set<string>>();

  function seenIn(folder: string): Set<string> {
    if (!seen.has(folder)) seen.set(folder, new Set());
    return seen.get(folder)!;
  }

  async function hasJustChanged(file: string): Promise<boolean> {
    // When a file goes, its folder changes.
    const stat = await files.stat(file) ?? await files.stat(parentOf(file));
    return stat !== undefined &&
      Math.abs(Date.now() - stat.modified) < GRACE_MS;
  }

  async function mayComeBack(file: string): Promise<boolean> {
    return Boolean(seen.get(parentOf(file))?.has(nameOf(file))) &&
      await hasJustChanged(file);
  }

  async function stat(file: string): Promise<Stat | undefined> {
    const found = await askUntilSaved(
      () => files.stat(file),
      (stat) => !stat?.isFolder && !stat?.size && mayComeBack(file),
    );
    if (found?.size && !found.isFolder) {
      seenIn(parentOf(file)).add(nameOf(file));
    } else seen.get(parentOf(file))?.delete(nameOf(file));
    return found;
  }

  function realPath(file: string): Promise<string | undefined> {
    return askUntilSaved(
      () => realPathOf(files, file),
      (real) => real === undefined && mayComeBack(file),
    );
  }

  async function list(folder: string): Promise<Listed[]> {
    const expected = [...seen.get(folder) ?? []].filter((name) =>
      isPage(name) || isMedia(name)
    );
    const all = await askUntilSaved(() => files.list(folder), (listed) => {
      const names = new Set(listed.map(({ name }) => name));
      return expected.some((name) => !names.has(name)) &&
        hasJustChanged(folder);
    });
    seen.set(folder, fileNamesIn(all));
    return all;
  }

  async function read(file: string): Promise<Uint8Array | string> {
    // The save may have begun since the file was looked at.
    const { content } = await askUntilSaved(
      async () => {
        const content = files.read(file);
        const isBlank = await content.then(
          ({ length }) => length === 0,
          ({ kind }) => kind === "missing",
        );
        return { content, isBlank };
      },
      ({ isBlank }) => isBlank && mayComeBack(file),
    );
    return await content;
  }

  return { ...files, stat, realPath, list, read };
}
