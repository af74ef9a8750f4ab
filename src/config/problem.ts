import type { Place } from "../shape/places.ts";

/** Something that is wrong at a place in a file. */
export interface Problem extends Place {
  severity: "error" | "warning";
  message: string;
}

export function isError({ severity }: Problem): boolean {
  return severity === "error";
}

/** As compilers print it, so that terminals and editors link the place. */
export function formatProblem(file: string, problem: Problem): string {
  const { line, column, message } = problem;
  return `${file}:${line}:${column}: ${
    isError(problem) ? "" : "warning: "
  }${message}`;
}
