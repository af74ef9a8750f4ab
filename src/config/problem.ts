import type { Place } from "../shape/places.ts";

/** What `check.off` can silence. */
export const WARNING_CODES = [
  "dead-link",
  "dead-anchor",
  "dead-picture",
  "link-to-draft",
  "wrong-reference",
  "invalid-order",
  "undefined-reference",
  "unclosed-block",
  "config-warning",
  "editor-only-rules",
  "skipped-reference",
] as const;

export const ERROR_CODES = [
  "config-error",
  "failed-example",
  "page-error",
] as const;

/** Something that is wrong at a place in a file. */
export interface Problem extends Place {
  code: (typeof WARNING_CODES | typeof ERROR_CODES)[number];
  message: string;
}

export function isError({ code }: Problem): boolean {
  return (ERROR_CODES as readonly string[]).includes(code);
}

export function severityOf(problem: Problem): "error" | "warning" {
  return isError(problem) ? "error" : "warning";
}

/** As compilers print it, so that terminals and editors link the place. */
export function formatProblem(file: string, problem: Problem): string {
  const { line, column, message } = problem;
  return `${file}:${line}:${column}: ${
    isError(problem) ? "" : "warning: "
  }${message}`;
}
