/** The folder that was named, wherever that name leads by now. */

import {
  isHiddenFile,
  isPage,
  nameOf,
  parentOf,
} from "../workspace/files/paths.ts";
import {
  causeOf,
  fileNamed,
  fromCurrentFolder,
  fromSystem,
  lstat,
  probeFolder,
  toSystem,
} from "./paths.ts";

export interface NamedFolder {
  /** The folder, after symbolic links. */
  dir: string;
  /** The file in it, if a file was named. */
  home: string | undefined;
  /** Follows the name again, and says whether it leads to another folder or file. */
  relocate(): boolean;
}

function follow(
  given: string,
): { dir: string; home: string | undefined; identity: string } {
  const real = fromSystem(Deno.realPathSync(given));
  const home = Deno.statSync(given).isDirectory ? undefined : nameOf(real);
  const dir = home ? parentOf(real) : real;
  const { dev, ino, birthtime } = Deno.statSync(toSystem(dir));
  return { dir, home, identity: [real, dev, ino, birthtime?.getTime()].join() };
}

/** Finds the folder or the page that the user has named. `verb` is for the message, if the name cannot be used. */
export function openNamed(given: string, verb: string): NamedFolder {
  const action = `Cannot ${verb} ${JSON.stringify(given)}`;
  let found: ReturnType<typeof follow>;
  try {
    found = follow(fromCurrentFolder(given));
    if (!found.home) probeFolder(found.dir);
  } catch (error) {
    throw new Error(
      `${action}: ${
        causeOf(error, `no such ${isPage(given) ? "file" : "folder"}`)
      }`,
    );
  }
  if (found.home && (!isPage(found.home) || isHiddenFile(found.home))) {
    throw new TypeError(
      `${action}: give a folder, or a .md file that is no dotfile`,
    );
  }
  const absolute = toSystem(fileNamed(given));
  const named: NamedFolder = {
    dir: found.dir,
    home: found.home,
    relocate(): boolean {
      const before = found.identity;
      try {
        found = follow(absolute);
      } catch {
        // Gone for now. Whatever comes back is new.
        found = { ...found, identity: "" };
      }
      named.dir = found.dir;
      named.home = found.home;
      return found.identity !== before;
    },
  };
  return named;
}

/** Finds the folder that the user has named. Unlike `openNamed`, it refuses a file. */
export function openFolder(given: string, verb: string): NamedFolder {
  if (!lstat(fileNamed(given))?.isFile) {
    const named = openNamed(given, verb);
    if (!named.home) return named;
  }
  throw new TypeError(`Cannot ${verb} ${JSON.stringify(given)}: give a folder`);
}
