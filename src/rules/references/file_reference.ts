/** A written link whose text starts with a match of a rule with `file`, as "ADR-3" and "ADR-3: Title" do. */

import type { CompiledRule } from "../compile_rule.ts";
import type { FileValues } from "../file_template.ts";
import type { Matcher } from "../matcher.ts";

export interface FileReference {
  rule: CompiledRule;
  /** The match as typed. */
  typed: string;
  values: FileValues;
}

/** What follows the match is a title, and not the rest of a sentence such as "ADR-3's successor". */
const TITLE_FOLLOWS = /^(?:$|\s*[:–—(“"]|[.,]? +(?:- |\p{Lu}))/u;

/** The record that a link's text starts by naming. Nothing, if the text names a second file too. */
export function fileReferenceIn(
  matcher: Matcher,
  text: string,
): FileReference | undefined {
  if (!matcher.mayMatch(text)) return undefined;
  const asked: FileValues[] = [];
  const [first] = matcher.findAll(text, {
    env: {},
    acceptUrl: String,
    urlFinder: undefined,
    findFile: (_rule, values) => String(asked.push(values)),
  });
  if (first?.start !== 0 || first.rule.files.length === 0 || asked.length > 1) {
    return undefined;
  }
  return TITLE_FOLLOWS.test(text.slice(first.end))
    ? { rule: first.rule, typed: text.slice(0, first.end), values: asked[0]! }
    : undefined;
}
