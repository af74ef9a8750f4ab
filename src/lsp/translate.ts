/** Our places and problems in the protocol's terms. Both count columns in UTF-16 units, which every client must know. */

import type * as Lsp from "vscode-languageserver";
import { isError, type Problem } from "../config/problem.ts";
import {
  type Edit,
  lineStarts,
  type Place,
  type Span,
} from "../shape/places.ts";

/**
 * What is known of the client's text. A file that is not open counts as having
 * no BOM.
 */
type Text = { hasBom: boolean } | undefined;
type ClientText = { text: string; hasBom: boolean };

/** Our place for a position. A column past the end of its line is that end. */
export function toPlace(
  { line, character }: Lsp.Position,
  { text, hasBom }: ClientText,
): Place {
  const [start = text.length, end] = lineStarts(text).slice(line, line + 2);
  const { length } = text.slice(start, end).replace(/[\r\n]+$/, "");
  const index = character - Number(line === 0 && hasBom);
  return { line: line + 1, column: Math.max(0, Math.min(index, length)) + 1 };
}

export function toSpan({ start, end }: Lsp.Range, text: ClientText): Span {
  const { line: endLine, column: endColumn } = toPlace(end, text);
  return { ...toPlace(start, text), endLine, endColumn };
}

function toPosition(line: number, column: number, text: Text): Lsp.Position {
  return {
    line: line - 1,
    character: column - 1 + Number(line === 1 && text?.hasBom === true),
  };
}

export function toRange(
  { line, column, endLine, endColumn }: Span,
  text: Text,
): Lsp.Range {
  return {
    start: toPosition(line, column, text),
    end: toPosition(endLine, endColumn, text),
  };
}

export function toTextEdit(edit: Edit, text: Text): Lsp.TextEdit {
  return { range: toRange(edit, text), newText: edit.text };
}

export function toDiagnostic(problem: Problem, text: Text): Lsp.Diagnostic {
  const { span, code, message } = problem;
  return {
    range: toRange(span, text),
    severity: isError(problem) ? 1 : 2,
    source: "linkify-rules",
    code,
    message,
  };
}
