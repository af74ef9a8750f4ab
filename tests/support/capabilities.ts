/** What some systems lack. A test is skipped only for one of these, and its name then says which. */

import { tempFolder } from "./folder.ts";

function succeeds(attempt: () => unknown) {
  try {
    return Boolean(attempt());
  } catch {
    return false;
  }
}

const runs = (command: string, ...args: string[]) =>
  new Deno.Command(command, { args }).outputSync().success;

const PROBES = {
  git: () => runs("git", "--version"),
  // The manual's lines need version 0.11.
  Neovim: () =>
    runs(
      "nvim",
      "--clean",
      "--headless",
      "-i",
      "NONE",
      "+if !has('nvim-0.11') | cquit | endif",
      "+quit",
    ),
  "a POSIX shell": () => runs("sh", "-c", "true"),
  "symbolic links"() {
    using folder = tempFolder({ "a": "a" });
    Deno.symlinkSync("a", folder.path("b"), { type: "file" });
    return Deno.lstatSync(folder.path("b")).isSymlink;
  },
  "names in any letter case"() {
    using folder = tempFolder({ "a": "a" });
    return Deno.statSync(folder.path("A"));
  },
  "names in either composition"() {
    using folder = tempFolder({ "e\u0301": "a", "\u00e9": "b" });
    return [...Deno.readDirSync(folder.root)].length === 2;
  },
  "drive letters": () => Deno.build.os === "windows",
  signals: () => Deno.build.os !== "windows",
  "file modes": () => Deno.build.os !== "windows",
  "any sign in a file name": () => Deno.build.os !== "windows",
};

export type Capability = keyof typeof PROBES;

const known = new Map<Capability, boolean>();

function has(capability: Capability) {
  if (!known.has(capability)) {
    known.set(capability, succeeds(PROBES[capability]));
  }
  return known.get(capability)!;
}

export function testNeeding(
  needs: Capability | Capability[],
  name: string,
  fn: (test: Deno.TestContext) => void | Promise<void>,
) {
  const missing = [needs].flat().filter((capability) => !has(capability));
  Deno.test({
    name: missing.length > 0
      ? `${name} (skipped: needs ${missing.join(", ")})`
      : name,
    ignore: missing.length > 0,
    fn,
  });
}
