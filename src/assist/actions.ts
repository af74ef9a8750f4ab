/** What can be done at a place: a problem's fixes, and writing a reference out as a link. */

import type { Fix } from "../config/problem.ts";
import { isMdx } from "../render/local.ts";
import { lineStarts, rangeOf, type Span } from "../shape/places.ts";
import { expandPage } from "../workspace/links/expand.ts";
import { type Diagnostic, pageDiagnostics } from "./diagnostics.ts";
import { type Document, overlaps, touches } from "./document.ts";
import { ruleLinksIn } from "./rule_links.ts";

export interface Action extends Fix {
  /** The problem that it solves, if it is a fix. */
  diagnostic?: Diagnostic;
}

/**
 * The action that writes the selected reference out as a link. It does so as
 * `expand` would, and only where that would.
 */
async function writingOut(
  document: Document,
  selected: Span,
): Promise<Action[]> {
  const { workspace, file, text, isMarkdown } = document;
  const links = isMarkdown && !isMdx(file) ? await ruleLinksIn(document) : [];
  const link = links.findLast(({ span }) => touches(span, selected));
  if (!link) return [];
  const { start, end } = rangeOf(lineStarts(text), link.span);
  const markdown =
    (await expandPage(workspace, { file, text }, start)).result?.markdown ??
      text;
  if (markdown === text) return [];
  // A "!" before the link gets a backslash.
  const before = Number(markdown[start - 1] !== text[start - 1]);
  const written = markdown.slice(
    start - before,
    markdown.length - (text.length - end),
  );
  const edit = {
    ...link.span,
    column: link.span.column - before,
    text: written,
  };
  return [{
    title: "Write this reference out as a link",
    edits: [edit],
    isSafe: false,
  }];
}

export async function actionsAt(
  document: Document,
  selected: Span,
): Promise<Action[]> {
  const fixes = (await pageDiagnostics(document))
    .filter(({ span }) => overlaps(span, selected))
    .flatMap((diagnostic) =>
      diagnostic.fixes.map((fix) => ({ ...fix, diagnostic }))
    );
  return [...fixes, ...await writingOut(document, selected)];
}
