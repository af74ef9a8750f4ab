/** A rule's `file`: which paths a match stands for. The host has the files. */

import { errorAt } from "../shape/checks.ts";
import { foldName } from "../shape/names.ts";
import { describe } from "../shape/wording.ts";
import { escapeRegExp } from "./characters.ts";
import { type Fill, parseTemplate, type TemplateScope } from "./template.ts";

export interface FileTemplate {
  /** The folder that all its files are under, with a final `/`, or `""`. */
  folder: string;
  /** Its files may lie in folders below that. */
  isDeep: boolean;
  /** A function for each placeholder, which gives its value for a match. */
  fills: Fill[];
  /** Whether a path has these values. Both are in lower case, and the values have no leading zeros. */
  fits(path: string, values: string[]): boolean;
  /** The source of a pattern for its paths, with `value` in the place of each value. */
  patternWith(value: (index: number) => string): string;
}

/** The values of a match, for each template of its rule. */
export type FileValues = string[][];

/**
 * Gives the URL of the one file that has these values. `undefined` says that
 * there is none, and `false` that the text must stay as it is.
 */
export type FindFile = (
  rule: { files: FileTemplate[]; hasUrl: boolean },
  values: FileValues,
) => string | false | undefined;

const NOT_INSIDE = /^\/|^\w+:|\\|(?:^|\/)\.\.(?:\/|$)/;

function globSource(literal: string): string {
  return literal.split(/(\*\*\/?|\*)/).map((piece, index) =>
    index % 2 === 0
      ? escapeRegExp(foldName(piece))
      : piece === "*"
      ? "[^/]*"
      : piece === "**"
      ? ".*"
      : "(?:.*/)?"
  ).join("");
}

export function compileFile(typed: string, scope: TemplateScope): FileTemplate {
  const fills: Fill[] = [];
  // The literal text around the values.
  const pieces = [""];
  for (const part of parseTemplate(typed.replace(/^\.\//, ""), scope)) {
    if (typeof part === "string" || part.isConstant) {
      pieces[fills.length] += typeof part === "string"
        ? part
        : part.fill("", [""]);
    } else pieces[fills.push(part.fill)] = "";
  }
  if (NOT_INSIDE.test(typed) || typed.endsWith("/") || fills.length === 0) {
    throw errorAt(
      "file",
      `"file" must be a path under the configuration's folder with a placeholder, such as "adr/%TAIL%-*.md", not ${
        describe(typed)
      }`,
    );
  }
  const patternWith: FileTemplate["patternWith"] = (value) =>
    pieces.map((piece, index) =>
      // Zeros before a value are its own.
      index < fills.length
        ? globSource(piece.replace(/(?<!\d)0+$/, "")) + value(index)
        : globSource(piece)
    ).join("") + "$";
  // The values stand before the path, and the pattern refers back to them. So none is read as a pattern.
  const pattern = new RegExp(
    `^${"([^\\0]*)\\0".repeat(fills.length)}` +
      patternWith((index) =>
        `(?:(?<!\\d)0*(?=\\d)|(?!\\d))\\${index + 1}(?!(?<=\\d)\\d)`
      ),
  );
  const folder = pieces[0]!.replace(/\*.*/, "").replace(/[^/]*$/, "");
  return {
    folder,
    isDeep: /\/|\*\*/.test(pieces.join("").slice(folder.length)),
    fills,
    fits: (path, values) => pattern.test(`${values.join("\0")}\0${path}`),
    patternWith,
  };
}
