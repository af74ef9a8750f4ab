import type { Span } from "../shape/places.ts";
import type { PageInScope } from "../workspace/addresses/types.ts";
import type { Link } from "../workspace/pages/page_facts.ts";

/** A link, and the page that it stands in. */
export interface LinkInPage extends PageInScope {
  link: Link;
}

/**
 * The span at which to report a link. If its text wraps, the span starts at its
 * URL, since that is the line to change.
 */
export function spanOfFault({ span, urlSpan }: Link): Span {
  const isWrapped = urlSpan && urlSpan.line > span.line &&
    urlSpan.line <= span.endLine;
  return isWrapped
    ? { ...span, line: urlSpan.line, column: urlSpan.column }
    : span;
}
