/** The folder that was named, wherever that name leads by now. */

import { basename, dirname, resolve } from "node:path";
import { causeOf, isHiddenFile, isPage, probeFolder } from "./paths.ts";

export interface Root {
  /** On disk, after symbolic links. */
  dir: string;
  /** The file in it, if a file was named. */
  home: string | undefined;
  /** Follows the name again, and says whether it leads to another folder or file. */
  relocate(): boolean;
}

function follow(
  given: string,
): { dir: string; home: string | undefined; identity: string } {
  const real = Deno.realPathSync(given);
  const home = Deno.statSync(real).isDirectory ? undefined : basename(real);
  const dir = home ? dirname(real) : real;
  const { dev, ino, birthtime } = Deno.statSync(dir);
  return { dir, home, identity: [real, dev, ino, birthtime?.getTime()].join() };
}

/** `verb` is for the message, if the name cannot be used. */
export function openRoot(given: string, verb: string): Root {
  const action = `Cannot ${verb} ${JSON.stringify(given)}`;
  let found: ReturnType<typeof follow>;
  try {
    found = follow(given);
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
  const absolute = resolve(given);
  const root: Root = {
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
      root.dir = found.dir;
      root.home = found.home;
      return found.identity !== before;
    },
  };
  return root;
}
