/** Our places and problems in the editor's terms. */

import { isError, type Problem } from "../../src/config/problem.ts";
import type { Place, Span } from "../../src/shape/places.ts";
import { type Api, vscode } from "./api.ts";

export function toPlace({ line, character }: Api.Position): Place {
  return { line: line + 1, column: character + 1 };
}

export function toSpan({ start, end }: Api.Range): Span {
  return {
    ...toPlace(start),
    endLine: end.line + 1,
    endColumn: end.character + 1,
  };
}

export function toRange({ line, column, endLine, endColumn }: Span): Api.Range {
  return new vscode.Range(line - 1, column - 1, endLine - 1, endColumn - 1);
}

export function toDiagnostic(problem: Problem): Api.Diagnostic {
  const severity =
    vscode.DiagnosticSeverity[isError(problem) ? "Error" : "Warning"];
  return Object.assign(
    new vscode.Diagnostic(toRange(problem.span), problem.message, severity),
    {
      source: "linkify-rules",
      code: problem.code,
    },
  );
}
