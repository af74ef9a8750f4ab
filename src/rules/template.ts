/** Templates: parsed once into parts, and filled in one pass. */

import { slug } from "github-slugger";
import { describe, suggest } from "../shape/wording.ts";
import { encodeComponent } from "./encode_url.ts";
import type { Tail, TailMatch } from "./tail.ts";

/** Computes a value from the match as typed and the tail's groups. */
export type Fill = (match: string, tail: TailMatch) => string;

export interface Placeholder {
  fill: Fill;
  /** The value is the same for every match. */
  isConstant: boolean;
  /** A filter has decided on the encoding. */
  isEncoded: boolean;
}

export type Part = string | Placeholder;

/** What a template may refer to. */
export interface TemplateScope {
  field: string;
  prefix: string;
  tail: Tail;
}

const FILTERS = new Map<string, (value: string) => string>([
  ["lower", (value) => value.toLowerCase()],
  ["upper", (value) => value.toUpperCase()],
  [
    "slug",
    (value) => value.toLowerCase().replace(/[^\p{L}\p{M}\p{Nd}]+/gu, "-"),
  ],
  ["anchor", (value) => slug(value)],
  ["trim", (value) => value.replace(/^[-\s]+|(?<![-\s])[-\s]+$/g, "")],
  ["encode", encodeComponent],
  ["raw", (value) => value],
]);

export const PLACEHOLDER: RegExp =
  /(%(?:MATCH|PREFIX|TAIL)%|<num>|\$(?:[$&]|[1-9]\d?|0[1-9]|<[^<>]*>|\{[^{}]*\}))/;

/**
 * Splits a template into text and placeholders. Throws if the template uses a
 * group or a filter that does not exist.
 */
export function parseTemplate(template: string, scope: TemplateScope): Part[] {
  const parts: Part[] = [];
  template.split(PLACEHOLDER).forEach((piece, index) => {
    if (index % 2 === 1) parts.push(...parsePlaceholder(piece, scope));
    else if (piece) parts.push(piece);
  });
  return parts;
}

function parsePlaceholder(written: string, scope: TemplateScope): Part[] {
  if (written === "$$") return ["$"];
  if (written === "$&" || written === "<num>") return [builtIn("TAIL", scope)!];
  if (written[0] === "%") return [builtIn(written.slice(1, -1), scope)!];
  if (written[1] === "<") return [group(written.slice(2, -1), written, scope)];
  if (written[1] === "{") return [filtered(written, scope)];
  // As in String.replace, "$10" is group 1 and a zero unless group 10 exists.
  const { count } = scope.tail.groups();
  const first = Number(written[1]);
  return Number(written.slice(1)) > count && first > 0 && first <= count
    ? [group(written[1]!, written, scope), written.slice(2)]
    : [group(written.slice(1), written, scope)];
}

function placeholder(fill: Fill, isConstant = false): Placeholder {
  return { fill, isConstant, isEncoded: false };
}

function builtIn(name: string, scope: TemplateScope): Placeholder | undefined {
  if (name === "MATCH") return placeholder((match) => match);
  if (name === "TAIL") return placeholder((_match, tail) => tail[0]);
  if (name === "PREFIX") return placeholder(() => scope.prefix, true);
  return undefined;
}

function group(
  name: string,
  written: string,
  scope: TemplateScope,
): Placeholder {
  const { count, names } = scope.tail.groups();
  const problem = `"${scope.field}" uses ${written}, but "tail" has`;
  if (/^\d+$/.test(name)) {
    const number = Number(name);
    if (number <= count) return placeholder((_, tail) => tail[number] ?? "");
    throw new RangeError(`${problem} ${count} group${count === 1 ? "" : "s"}`);
  }
  if (names.includes(name)) {
    return placeholder((_match, tail) => tail.groups?.[name] ?? "");
  }
  const known = written[1] === "{"
    ? [...names, "MATCH", "PREFIX", "TAIL"]
    : names;
  const hint = known.length > 0 ? `; ${suggest(name, known)}` : "";
  throw new RangeError(`${problem} no group named ${describe(name)}${hint}`);
}

function filtered(written: string, scope: TemplateScope): Placeholder {
  const [name = "", ...names] = written.slice(2, -1).split("|")
    .map((word) => word.trim());
  const source = builtIn(name, scope) ?? group(name, written, scope);
  const filters = names.map((filter) => {
    const known = FILTERS.get(filter);
    if (known) return known;
    throw new TypeError(
      `"${scope.field}" uses the unknown filter ${describe(filter)}; ` +
        suggest(filter, [...FILTERS.keys()]),
    );
  });
  return {
    fill: (match, tail) =>
      filters.reduce((value, apply) => apply(value), source.fill(match, tail)),
    isConstant: source.isConstant,
    isEncoded: names.includes("raw") || names.includes("encode"),
  };
}

export function joinParts(parts: readonly Part[]): Fill {
  return (match, tail) => {
    let result = "";
    for (const part of parts) {
      result += typeof part === "string" ? part : part.fill(match, tail);
    }
    return result;
  };
}
