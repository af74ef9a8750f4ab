/** What an editor asks about. This room answers in lines and columns, and knows no protocol. */

import {
  comparePlaces,
  type Edit,
  type Place,
  type Span,
} from "../shape/places.ts";
import type { Workspace } from "../workspace/workspace.ts";

export interface Document {
  /** The workspace, whose files must have `text` for `file`. */
  workspace: Workspace;
  file: string;
  text: string;
  isMarkdown: boolean;
}

/** A stretch of any file. */
export interface Location {
  file: string;
  span: Span;
}

/** Whether a place lies in a span, or just after it. */
export function touches(span: Span, place: Place): boolean {
  return comparePlaces(span, place) <= 0 &&
    comparePlaces(place, { line: span.endLine, column: span.endColumn }) <= 0;
}

export function overlaps(left: Span, right: Span): boolean {
  return touches(left, right) || touches(right, left);
}

export type EditsByFile = Map<string, Edit[]>;
