/** Which start tags of a document have an end tag. */

import type { HtmlTag } from "./types.ts";

export const VOID_TAG: RegExp =
  /^(?:area|br|col|hr|img|input|source|track|wbr)$/;
/**
 * The tags that need no end tag, since the end of the list or table around them
 * ends them.
 */
export const ENDS_BY_ITSELF: RegExp =
  /^(?:p|li|d[dt]|t[dhr]|thead|tbody|tfoot|caption|colgroup|opt(?:ion|group)|r[pt])$/;

/**
 * Adds the tags that have a partner to `paired`. A tag that `isWeak` takes only
 * an end tag that no other needs.
 */
function pair(
  tags: HtmlTag[],
  paired: Set<HtmlTag>,
  isWeak: (tag: HtmlTag) => boolean,
): void {
  const spare = new Map<string, number>();
  const count = (name: string, step: number): void =>
    void spare.set(name, (spare.get(name) ?? 0) + step);
  for (const tag of tags) {
    count(tag.name, tag.kind === "close" ? 1 : isWeak(tag) ? 0 : -1);
  }
  const open = new Map<string, number[]>();
  const unended: number[] = [];
  tags.forEach((tag, index) => {
    const { kind, name } = tag;
    if (!open.has(name)) open.set(name, []);
    if (kind === "open") {
      if (ENDS_BY_ITSELF.test(name)) unended.push(index);
      if (!isWeak(tag) || spare.get(name)! > 0) open.get(name)!.push(index);
      return;
    }
    const opener = open.get(name)!.pop();
    if (opener === undefined || isWeak(tags[opener]!)) count(name, -1);
    if (opener === undefined) return;
    paired.add(tags[opener]!).add(tag);
    if (!/^(?:[oud]l|menu|table|select|ruby)$/.test(name)) return;
    while (unended.at(-1)! > opener) paired.add(tags[unended.pop()!]!);
  });
}

/** The tags that have a partner or need none. Each group has those of one block. */
export function pairTags(
  groups: HtmlTag[][],
  isInProse: (tag: HtmlTag) => boolean,
): Set<HtmlTag> {
  const paired = new Set(
    groups.flat().filter(({ kind, name, isSelfClosing }) =>
      kind === "open" && (isSelfClosing || VOID_TAG.test(name))
    ),
  );
  const isSingle = (tag: HtmlTag): boolean => !paired.has(tag);
  for (const tags of groups) pair(tags.filter(isSingle), paired, () => false);
  // A tag named in prose must not take the end tag of a real one around it.
  pair(groups.flat().filter(isSingle), paired, isInProse);
  return paired;
}
