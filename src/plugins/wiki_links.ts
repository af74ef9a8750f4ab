/** What wiki links need from the document around them, in markdown-it and remark alike. */

import type { Definition, Host, RuleMatch } from "../rules/matcher.ts";
import { isWikiRule, pictureSize } from "../rules/presets/wiki.ts";

/** A wiki link whose heading or label has code, which would otherwise cut the link in two. */
export const WITH_CODE: RegExp =
  /^\[\[(?!\s)[^[\]`\\&\n|#]*[|#](?:[^[\]`\\&\n]*`[^[\]`\\&\n]+`)+[^[\]`\\&\n]*]]/;

/** The definition that Foam has written for `[[inner]]`. That of a citation, such as `[[1]]`, is none. */
export function foamDefinition(
  inner: string,
  definitionOf: Host["definitionOf"],
): Definition | undefined {
  const found = definitionOf?.(inner) ?? definitionOf?.(inner.split("|")[0]!);
  const isCitation = !found ||
    /^(?:[a-z][\w+.-]*:|\/\/|$)/i.test(found.url) ||
    (found.url[0] === "#" && inner[0] !== "#") ||
    (/^\d+$/.test(inner) && !/\.md$|\b\d+$/.test(found.url));
  return isCitation ? undefined : found;
}

/** Makes a match a picture, and gives it the target that the document defines for it. */
export function completeWikiMatch(
  match: RuleMatch,
  text: string,
  { definitionOf, acceptUrl }: Host,
): void {
  if (!isWikiRule(match.rule)) return;
  const typed = text.slice(match.start, match.end);
  match.picture = pictureSize(match.rule, typed);
  const defined = foamDefinition(/\[\[(.*)]]/.exec(typed)![1]!, definitionOf);
  const url = defined && acceptUrl(defined.url);
  if (!url) return;
  match.url = url.includes("#") ? url : match.url.replace(/^[^#]*/, () => url);
  match.title = defined.title ?? "";
}
