/** The title and attributes after a container's name, as Docusaurus, VitePress and Pandoc write them. */

import { isAttributeList } from "./div_attributes.ts";

export interface Head {
  title: string;
  /** How many characters follow the title on its line, white space at the end aside. */
  after: number;
  /** What stands in the final braces. */
  attributes: string;
}

const FINAL_BRACES = /(?<!\\)\{([^{}]*)\}$/;

/** Reads the title and the attributes on a block's first line. `rest` is what follows the name. */
export function readHead(rest: string): Head {
  const line = rest.trimEnd();
  let title = line.replace(/(?<!:):{3,}$/, "").trimEnd();
  const braces = FINAL_BRACES.exec(title);
  const attributes = braces && isAttributeList(braces[1]!, "open")
    ? braces[1]!
    : "";
  if (attributes) title = title.slice(0, braces!.index).trimEnd();
  const isWrapped = isOnePairOfBrackets(title);
  if (isWrapped) title = title.slice(0, -1).trimEnd();
  return {
    title: title.slice(Number(isWrapped)).trimStart(),
    after: line.length - title.length,
    attributes,
  };
}

function isOnePairOfBrackets(text: string): boolean {
  if (text[0] !== "[") return false;
  let depth = 0;
  for (const { 0: piece, index } of text.matchAll(/\\.|`[^`]*`|[[\]]/g)) {
    if (piece === "[") depth++;
    else if (piece === "]" && --depth === 0) return index === text.length - 1;
  }
  return false;
}

/** What follows the name, if `params` start with it. */
export function afterName(
  params: string,
  name: string,
  hasHead: boolean,
): string | undefined {
  const text = params.trimStart();
  if (!text.startsWith(name)) return undefined;
  const rest = text.slice(name.length);
  const mayTouch = (): boolean =>
    rest[0] === "[" || readHead(rest).title === "";
  return /^(?:\s|$)/.test(rest) || (hasHead && mayTouch()) ? rest : undefined;
}
