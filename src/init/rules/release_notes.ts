/** The pages in which `#12` and `@sam` mean what they do on the forge. */

const NAMES =
  "changelogs?|changes|history|news|releases|release[-_ ]?notes|what-?s[-_ ]?new";
/** A version, a year or a language may follow the name, as in "CHANGELOG-1.x.md" or "news.de.md". */
const NAME = new RegExp(
  `^[._]?(?:(?:${NAMES})(?:[-_. ]v?\\d[\\w.-]*|\\.[\\w-]+)?|change[-_ ]?log[-_. ].*|changesets?)$`,
  "i",
);
/** The names of the folders that hold other projects' files. */
const FOREIGN =
  /^(?:vendor(?:ed)?|third[-_]?party|externals?|deps|_*fixtures?_*|testdata)$/i;

/** Whether a page is release notes, by its name or by that of one of its folders. */
export function isReleaseNotes(path: string): boolean {
  const names = path.replace(/\.\w+$/, "").split("/");
  return names.some((name) => NAME.test(name)) &&
    !names.some((name) => FOREIGN.test(name));
}
