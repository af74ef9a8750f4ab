/** Entries under `check` that load, but silence nothing. */

import { describe, suggest } from "../shape/wording.ts";
import { SEVERITIES } from "./problem.ts";

const WARNING_CODES = Object.entries(SEVERITIES)
  .flatMap(([code, severity]) => severity === "warning" ? [code] : []);

const MISTAKES = {
  off(code: string): string | undefined {
    if (WARNING_CODES.includes(code)) return undefined;
    return Object.hasOwn(SEVERITIES, code)
      ? "which is an error, and only warnings can be off"
      : `which is no code; ${suggest(code, WARNING_CODES)}`;
  },
  ignore(pattern: string): string | undefined {
    if (/^!?\.\//.test(pattern)) {
      return `which matches nothing; write ${
        describe(pattern.replace("./", "/"))
      }`;
    }
    if (/\w\\[\w*]/.test(pattern)) {
      return `whose backslash is an escape; write ${
        describe(pattern.replaceAll("\\", "/"))
      }`;
    }
    if (/\{.*,.*\}/.test(pattern)) {
      return "whose braces are literal, as in .gitignore; write a pattern for each name";
    }
    return /^\s*$|^#|^\.\.\/|^\w+:\/\//.test(pattern)
      ? "which matches nothing; give a path from this file's folder, as in .gitignore"
      : undefined;
  },
};

/** What is wrong with a pattern as in `.gitignore`, if its form shows that. */
export const patternMistake: (pattern: string) => string | undefined =
  MISTAKES.ignore;

/** The message for one entry of `check.off` or `check.ignore`, if it is a mistake. */
export function checkWarning(
  key: keyof typeof MISTAKES,
  entry: string,
): string | undefined {
  const mistake = MISTAKES[key](entry);
  return mistake && `"check.${key}" has ${describe(entry)}, ${mistake}`;
}
