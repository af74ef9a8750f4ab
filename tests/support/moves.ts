import { assertEquals } from "@std/assert";
import { walkSync } from "@std/fs/walk";
import { cli } from "./command.ts";
import { tempFolder } from "./folder.ts";

export type Texts = Record<string, string>;

/** `‹before›after›` stands for what a move changes, in a path or a text. */
export const version = (files: Texts, which: "$1" | "$2") =>
  Object.fromEntries(
    Object.entries(files).map((entry) =>
      entry.map((one) => one.replace(/‹(.*?)›(.*?)›/g, which))
    ),
  ) as Texts;

export function textsIn(root: string) {
  return Object.fromEntries(
    [...walkSync(root, { includeDirs: false })].map(({ path }) => [
      path.slice(root.length + 1).replaceAll("\\", "/"),
      Deno.readTextFileSync(path),
    ]),
  );
}

/** Gives the lines that the move leaves to a person. */
export async function assertMove(args: string[], files: Texts) {
  using folder = tempFolder(version(files, "$1"));
  const { code, out, error } = await cli("-RW", folder.root, "move", ...args);
  assertEquals(code, 0, error);
  assertEquals(textsIn(folder.root), version(files, "$2"));
  return out.split("\n").filter((line) => line.includes("by hand")).map((
    line,
  ) => line.replaceAll("\\", "/"));
}
