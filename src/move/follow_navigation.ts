/** Makes the paths in a generator's navigation follow, such as the `nav` of `mkdocs.yml`. */

import { applyEdits, lineStarts, spanOf } from "../shape/places.ts";
import { isRemote } from "../workspace/addresses/urls.ts";
import { realFileOf } from "../workspace/files/locate.ts";
import { joinPath, pathWithin } from "../workspace/files/paths.ts";
import { textOf } from "../workspace/files/text.ts";
import { stringsOf } from "../workspace/generators/find.ts";
import { statOf } from "../workspace/workspace.ts";
import type { FileEdits, Plan } from "./plan.ts";
import type { GeneratedSite } from "./sites.ts";

/** An entry's new value. `null` if its file leaves the folder of the pages, and nothing if it stays as it is. */
async function followEntry(
  { sides: { before, moved } }: Plan,
  pages: string,
  value: string,
): Promise<string | null | undefined> {
  const [, dot = "", path = "", rest] = /^(\.\/)?(.*?)(\/?(?:#.*)?)$/s.exec(
    value,
  )!;
  const old = joinPath(pages, path);
  if (isRemote(value) || value[0] === "/" || !await statOf(before, old)) return;
  if (moved(old) === joinPath(moved(pages), path)) return;
  const now = pathWithin(moved(pages), moved(old));
  return now ? dot + now + rest : null;
}

export async function followNavigation(
  plan: Plan,
  site: GeneratedSite,
): Promise<void> {
  const { before, moved, current } = plan.sides;
  const { navigation = [], pages } = site.settings;
  if (!pages || navigation.length === 0) return;
  const [file, text] = [current(site.file), await textOf(before, site.file)];
  const starts = lineStarts(text);
  const edits: FileEdits["edits"] = [];
  function leave(
    { before, text, ...span }: FileEdits["edits"][number],
    cause: string,
  ): void {
    const message = `${JSON.stringify(before)} is left as it is: ${cause}`;
    plan.byHand.push({
      file,
      span,
      text: before,
      suggestion: text || undefined,
      message,
      isSiteFile: true,
    });
  }
  const wanted = new Map<number, string>();
  for (const entry of navigation) {
    const value = await followEntry(plan, pages, entry.value);
    if (value === undefined) continue;
    const before = text.slice(entry.start, entry.end);
    const edit = { ...spanOf(starts, entry), before, text: value ?? "" };
    if (value === null) {
      leave(edit, "its file leaves the folder of the site's pages");
    } else {
      edits.push(edit);
      wanted.set(entry.start, value);
    }
  }
  if (edits.length === 0) return;
  // All strings must read as before, but for those that are meant to change.
  const meant = (await stringsOf(site.file, text)).map(({ start, value }) =>
    wanted.get(start) ?? value
  );
  const read = (await stringsOf(site.file, applyEdits(text, edits))).map((
    { value },
  ) => value);
  if (await realFileOf(before, site.file) !== site.file) {
    for (const edit of edits) leave(edit, "this file is a symbolic link");
  } else if (JSON.stringify(read) !== JSON.stringify(meant)) {
    for (const edit of edits) leave(edit, "a new path would need other quotes");
  } else {
    const newFile = moved(site.file);
    plan.navigations.push({ file, newFile, text, edits });
  }
}
