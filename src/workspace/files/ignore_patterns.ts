/** Patterns as in `.gitignore`. */

import type { Ignore } from "ignore";

/** A path as a pattern that matches only itself. */
export function escapePattern(path: string): string {
  return path.replace(/[[\]*?\\]/g, "\\$&");
}

/** A matcher for the patterns, which follow those of `outer`. */
export async function compilePatterns(
  patterns: readonly string[],
  ignorecase: boolean,
  outer?: Ignore,
): Promise<Ignore> {
  const { default: ignore } = await import("ignore");
  return ignore({ ignorecase, allowRelativePaths: true }).add(outer ?? []).add(
    patterns,
  );
}
