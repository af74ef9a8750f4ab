/** The one shape in which a problem reaches every host, and the one table of its codes. */

import type { Edit, Span } from "../shape/places.ts";

/** All codes, with their severity. `check.off` can silence a warning, but no error. */
export const SEVERITIES = {
  "dead-link": "warning",
  "dead-anchor": "warning",
  "dead-picture": "warning",
  "dead-include": "warning",
  "link-to-draft": "warning",
  "wrong-reference": "warning",
  "invalid-order": "warning",
  "undefined-reference": "warning",
  "unclosed-block": "warning",
  "orphan-page": "warning",
  "unused-file": "warning",
  "config-warning": "warning",
  "editor-only-rules": "warning",
  "skipped-reference": "warning",
  "config-error": "error",
  "baseline-error": "error",
  "failed-example": "error",
  "page-error": "error",
} as const;

export type Code = keyof typeof SEVERITIES;

/** Only `check --unused` gives these. */
export const UNUSED_CODES: readonly string[] = [
  "orphan-page",
  "unused-file",
] satisfies Code[];

/** One way to solve a problem, by edits to the file that has it. */
export interface Fix {
  title: string;
  edits: Edit[];
  /** `check --fix` applies it. Any other is only offered. */
  isSafe: boolean;
}

/** Something that is wrong at a place in a file. */
export interface Problem {
  code: Code;
  severity: (typeof SEVERITIES)[Code];
  span: Span;
  /** What it is about, such as a link's URL. It stays the same when lines move. */
  subject: string;
  message: string;
  fixes: Fix[];
}

export function createProblem(
  code: Code,
  span: Span,
  subject: string,
  message: string,
  fixes: Fix[] = [],
): Problem {
  return { code, severity: SEVERITIES[code], span, subject, message, fixes };
}

export function isError({ severity }: Problem): boolean {
  return severity === "error";
}

/** A problem as one line, as compilers print it, so that terminals and editors link the place. */
export function formatProblem(file: string, problem: Problem): string {
  const { span: { line, column }, message } = problem;
  return `${file}:${line}:${column}: ${
    isError(problem) ? "" : "warning: "
  }${message}`;
}
