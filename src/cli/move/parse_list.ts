/** Parses what `git diff --name-status` prints, with or without `-z`. */

import { describe } from "../../shape/wording.ts";

export interface RenameRow {
  /** Git's letter, such as `R` for a rename and `A` for a new file. */
  kind: string;
  paths: string[];
}

const STATUS = /^[ACDMRTUX]\d{0,3}$/;
const QUOTED = /^"(?:[^"\\]|\\[abfnrtv"\\]|\\[0-3][0-7]{2})+"$/;
const ESCAPES: Record<string, string> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

function refusal(text: string): Error {
  return new SyntaxError(
    `Cannot read the list at ${
      describe(text)
    }: give the whole output of git diff -M --name-status`,
  );
}

/** Git quotes an unusual name, and writes its bytes as octal numbers. */
function unquote(name: string): string {
  if (name[0] !== '"') return name;
  if (!QUOTED.test(name)) throw refusal(name);
  return name.slice(1, -1).replace(
    /(?:\\[0-7]{3})+|\\(.)/g,
    (escapes, sign?: string) =>
      sign ? ESCAPES[sign] ?? sign : new TextDecoder().decode(
        Uint8Array.from(
          escapes.split("\\").slice(1),
          (one) => parseInt(one, 8),
        ),
      ),
  );
}

/** A rename and a copy have two paths. */
function pathCountOf(status: string): number {
  return /^[RC]/.test(status) ? 2 : 1;
}

function rowOf([status = "", ...paths]: string[]): RenameRow {
  const isWhole = STATUS.test(status) && paths.length === pathCountOf(status) &&
    !paths.includes("");
  if (!isWhole) throw refusal([status, ...paths].join(" "));
  return { kind: status[0]!, paths };
}

/** The rows of git's list of changes. Throws unless all of the list can be read. */
export function parseList(list: string): RenameRow[] {
  if (!list.includes("\0")) {
    return list.split(/\r?\n/).filter(Boolean).map((line) =>
      rowOf(line.split("\t").map(unquote))
    );
  }
  const fields = list.split("\0");
  // PowerShell ends what it passes on with a line break.
  const rest = fields.pop()!;
  if (rest.trim() !== "") throw refusal(rest);
  const rows: RenameRow[] = [];
  for (let at = 0; at < fields.length;) {
    rows.push(rowOf(fields.slice(at, at += 1 + pathCountOf(fields[at]!))));
  }
  return rows;
}
