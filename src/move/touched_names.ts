/** Tells the few links that a move may change from the many that it cannot, by the last name in their URL. */

import { foldName } from "../shape/names.ts";
import { spellingsOfFile } from "../workspace/addresses/spellings.ts";
import { splitUrl } from "../workspace/addresses/urls.ts";
import { indexOf } from "../workspace/files/page_index.ts";
import {
  childOf,
  decodeName,
  nameOf,
  upward,
} from "../workspace/files/paths.ts";
import { statOf } from "../workspace/workspace.ts";
import type { Sides } from "./sides.ts";

/** What all spellings of a name share. */
function keyOf(path: string): string {
  const name = foldName(nameOf(path.replace(/\/+$/, "")));
  return name.replace(/\..*/s, "");
}

/** Gives a quick test of whether the moves may affect a URL, in a page that stays where it is. */
export async function touchedBy(
  { before, after, moves, moved }: Sides,
): Promise<(url: string) => boolean> {
  // A link with no name of its own, such as "../" or "index.html", may mean any folder's page.
  const keys = new Set(["", "index"]);
  for (const { from } of moves) {
    const isFolder = (await statOf(before, from))?.isFolder;
    const inside = isFolder ? (await indexOf(before, from)).files() : [];
    for (const file of [from, ...inside.map((path) => childOf(from, path))]) {
      const names = [
        ...[file, moved(file)].flatMap(upward),
        ...await spellingsOfFile(before, file),
        ...await spellingsOfFile(after, moved(file)),
      ];
      for (const name of names) keys.add(keyOf(name));
    }
  }
  const folders = moves.map(({ from }) => `${nameOf(from)}/`);
  return (url) => {
    const path = decodeName(splitUrl(url)[0]);
    // A hidden file or a built one goes along with its folder, though no list has it.
    return path !== "" &&
      (keys.has(keyOf(path)) || folders.some((name) => path.includes(name)));
  };
}
