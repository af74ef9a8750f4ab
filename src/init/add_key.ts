/** Adds a key to the text of a JSON file, and leaves every other character as it is. */

import { createScanner, type Node } from "jsonc-parser";
import { splice } from "../shape/places.ts";
import { parseJson } from "../config/parse_file.ts";

/**
 * Adds an entry at the end of an object in the text. `depth` says how far to
 * indent it.
 */
function append(
  typed: string,
  object: Node,
  depth: number,
  entry: Record<string, unknown>,
): string {
  const lineEnd = typed.includes("\r\n") ? "\r\n" : "\n";
  const indent = /^[ \t]+(?=")/m.exec(typed)?.[0] ?? "  ";
  const source = JSON.stringify(entry, null, indent).slice(1, -1)
    .replaceAll("\n", lineEnd + indent.repeat(depth));
  const closer = object.offset + object.length - 1;
  const edits = [{
    from: typed.slice(0, closer).trimEnd().length,
    to: closer,
    source,
  }];
  const last = object.children!.at(-1);
  if (last) {
    const after = last.offset + last.length;
    const scanner = createScanner(typed.slice(after), true);
    scanner.scan();
    if (typed[after + scanner.getTokenOffset()] !== ",") {
      edits.unshift({ from: after, to: after, source: "," });
    }
  }
  return splice(typed, edits);
}

/** Adds a key to a JSON text: at its top, or in the object under `parent`, which is made if it is missing. */
export function addKey(
  typed: string,
  key: string,
  value: unknown,
  parent?: string,
): string {
  const { tree, error } = parseJson(typed);
  if (error || (tree && tree.type !== "object")) {
    throw new SyntaxError("it is not a JSON object; mend it first");
  }
  if (!tree) {
    const lineEnd = typed.includes("\r\n") ? "\r\n" : "\n";
    const withObject = `${typed.replace(/(?<=\S)\s*$/, lineEnd)}{}${lineEnd}`;
    return addKey(withObject, key, value, parent);
  }
  const entry = { [key]: value };
  if (parent === undefined) return append(typed, tree, 0, entry);
  const holder = tree.children!.findLast(({ children }) =>
    children![0]!.value === parent
  )
    ?.children?.[1];
  if (!holder) return append(typed, tree, 0, { [parent]: entry });
  if (holder.type !== "object") {
    throw new SyntaxError(`its "${parent}" is not an object; mend it first`);
  }
  return append(typed, holder, 1, entry);
}
