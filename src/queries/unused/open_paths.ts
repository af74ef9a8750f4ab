/** Finds the files that a text names only in part, by a glob or by a path that a program completes. */

import { isPage, nameOf, parentOf } from "../../workspace/files/paths.ts";

/** What a text says of the files that it means. */
interface OpenPath {
  /** The last name of their folder, or of one above it if `isDeep`. */
  folder: string;
  isDeep: boolean;
  /** The start of their names. */
  lead: string;
  /** Their endings as typed, such as `.png` or `.{png,jpg`. */
  endings: string;
}

/** A glob, a variable, or the end of a string to which more is added. */
const GAP = /\*|\$\w|\$?\{|%[sd]|<%|["'`] ?[+~]|(?<=-)["'`]/.source;
/**
 * A gap inside a path, as in `logos/*.png`, `img/step-${n}.png` or
 * `"/reference/theme-"`.
 */
const IN_PATH = new RegExp(`/(\\*\\*/)?([\\w-]{0,80})(${GAP})(\\S{0,80})`, "g");
/**
 * A pattern that follows its folder, as in `find img -name "*.png"` or
 * `require.context("./img", true, /\.png$/)`.
 */
const AFTER_PATH = /["' ]\*(\.\{?[\w,]+)|\\(\.\(?[\w|?]+)\)?\$/g;
const ENDINGS = /\.\{?[\w,]+(?=\}?(?:[^\w.}]|$))/;
const REACH = 100;

function openPathsIn(text: string): OpenPath[] {
  const paths: OpenPath[] = [];
  const before = (index: number): string =>
    text.slice(Math.max(0, index - REACH), index).split("\n").at(-1)!;
  for (
    const { 1: deep, 2: lead = "", 3: gap, 4: rest, index } of text.matchAll(
      IN_PATH,
    )
  ) {
    const endings = ENDINGS.exec(rest!.replace(/^[^}]*\}+/, (name) =>
      gap === "*" ? name : ""))?.[0] ?? "";
    // "docs/**" says nothing of any one file.
    if (gap === "*" && !lead && !endings) {
      continue;
    }
    const folder = /[\w.-]*$/.exec(before(index))![0];
    paths.push({ folder, isDeep: Boolean(deep), lead, endings });
  }
  for (const { 1: glob, 2: pattern, index } of text.matchAll(AFTER_PATH)) {
    for (const [folder] of before(index).matchAll(/[\w.-]+(?=\/?["' ])/g)) {
      paths.push({
        folder,
        isDeep: true,
        lead: "",
        endings: glob ?? pattern!.replace("jpe?g", "jpg,jpeg"),
      });
    }
  }
  return paths;
}

function fits(
  file: string,
  { folder, isDeep, lead, endings }: OpenPath,
): boolean {
  // Every tool reads "docs/*.md", and that leads no reader to a page.
  if (isPage(file) && !lead) return false;
  const ending = file.slice(file.lastIndexOf(".") + 1).toLowerCase();
  return (isDeep || nameOf(parentOf(file)) === folder) &&
    nameOf(file).startsWith(lead) &&
    (endings === "" || endings.includes(ending));
}

/** Gives a function that takes the files which fit an open path in a text out of `files`. */
export function openPathRemoverFor(files: Set<string>): (text: string) => void {
  const byFolder = Map.groupBy(
    [...files].flatMap((file) =>
      parentOf(file).split("/").map((folder) => ({ folder, file }))
    ),
    ({ folder }) => folder,
  );
  const seen = new Set<string>();
  return (text) => {
    for (const path of openPathsIn(text)) {
      const key = JSON.stringify(path);
      if (!path.folder || seen.has(key)) continue;
      seen.add(key);
      for (const { file } of byFolder.get(path.folder) ?? []) {
        if (fits(file, path)) files.delete(file);
      }
    }
  };
}
