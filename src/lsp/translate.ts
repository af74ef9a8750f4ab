/** Our places and problems in the protocol's terms. Both count columns in UTF-16 units, which every client must know. */

import type * as Lsp from "vscode-languageserver";
import { isError, type Problem } from "../config/problem.ts";
import type { Edit, Place, Span } from "../shape/places.ts";

/** A file that is not open has no BOM in its text. */
type Text = { hasBom: boolean } | undefined;

export function toPlace({ line, character }: Lsp.Position, text: Text): Place {
  return {
    line: line + 1,
    column: Math.max(
      1,
      character + 1 - Number(line === 0 && text?.hasBom === true),
    ),
  };
}

export function toSpan({ start, end }: Lsp.Range, text: Text): Span {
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
