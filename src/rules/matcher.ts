/** Finds the matches of a list of rules in a string. */

import { isBoundaryBefore, isUnspaced } from "./characters.ts";
import type { CompiledRule } from "./compile_rule.ts";
import type { FindFile } from "./file_template.ts";
import { createPrefixIndex } from "./prefix_index.ts";
import { MAX_MATCH_LENGTH, TAIL_WINDOW, type TailMatch } from "./tail.ts";
import {
  lookUpUrls,
  type UrlFinder,
  type UrlLookup,
  type UrlRange,
} from "./url_lookup.ts";

export interface RuleMatch {
  rule: CompiledRule;
  start: number;
  end: number;
  url: string;
  text: string;
  title: string;
  /** The attributes for its size, if it is a picture and no link. */
  picture?: [string, string][];
}

/** A link definition of the document. */
export interface Definition {
  url: string;
  title?: string | null;
}

/** What the caller knows about a string beyond its characters. */
export interface RunLayout {
  /** The string with a line end for each markup character. */
  masked(): string;
  /** Whether this character is markup, and so a boundary. */
  isMark(index: number): boolean;
  /**
   * The index up to which a match with this prefix may reach. `start` means
   * that there may be no match.
   */
  limit(start: number, prefixEnd: number): number;
  /**
   * Gives `end` if a match may span this stretch, and else a shorter limit with
   * which to try again.
   */
  fit(start: number, end: number): number;
}

/** What stays the same for a whole document. */
export interface Host {
  env: Record<string, unknown>;
  /** The URL as it goes into the link, or `""` to refuse it. */
  acceptUrl(url: string): string;
  urlFinder: UrlFinder | undefined;
  definitionOf?(label: string): Definition | undefined;
  findFile?: FindFile;
}

export interface Matcher {
  /** A quick test. If it is false, no part of `text` has a match. */
  mayMatch(text: string): boolean;
  findAll(text: string, host: Host, layout?: RunLayout): RuleMatch[];
}

/**
 * The rule whose tail is running. If a render has to be stopped, that is the
 * one to name.
 */
export interface Running {
  rule: CompiledRule | undefined;
}

/** One line of the string, and the state of its scan. */
interface Scan {
  line: string;
  offset: number;
  host: Host;
  layout: RunLayout | undefined;
  urlAt: UrlLookup | undefined;
  /** A bare URL that turned out to run on into a sentence. */
  runOn?: UrlRange;
}

const LINE_END = /[\n\r\u2028\u2029]/;

export function createMatcher(
  rules: readonly CompiledRule[],
  running: Running = { rule: undefined },
): Matcher {
  const prefixes = createPrefixIndex(rules);
  const prefixless = rules.filter((rule) => rule.prefix === "");

  function mayMatch(text: string): boolean {
    // In a tail, an escape or an entity counts as its character.
    return prefixes.seek(text, 0) < text.length ||
      (prefixless.length > 0 &&
        (/[\\&\0]/.test(text) ||
          prefixless.some(({ tail }) => tail.mayMatch(text))));
  }

  function findAll(text: string, host: Host, layout?: RunLayout): RuleMatch[] {
    const matches: RuleMatch[] = [];
    let offset = 0;
    for (const line of LINE_END.test(text) ? text.split(LINE_END) : [text]) {
      scanLine({ line, offset, host, layout, urlAt: undefined }, matches);
      offset += line.length + 1;
    }
    running.rule = undefined;
    return matches;
  }

  function scanLine(scan: Scan, matches: RuleMatch[]): void {
    const { line, offset } = scan;
    const masked = prefixless.length > 0 &&
      scan.layout?.masked().slice(offset, offset + line.length);
    // A tail sees nothing beyond a mark that it does not span, so "\b" and "$"
    // may hold there. The masked line is searched for those matches.
    const searches = prefixless.length * (masked && masked !== line ? 2 : 1);
    const nextTails: number[] = [];
    let nextPrefix = -1;
    for (let position = 0; position < line.length;) {
      if (nextPrefix < position) nextPrefix = prefixes.seek(line, position);
      let start = nextPrefix;
      for (let index = 0; index < searches; index++) {
        if (index === nextTails.length || nextTails[index]! < position) {
          const rule = running.rule = prefixless[index % prefixless.length]!;
          const view = index < prefixless.length ? line : masked as string;
          nextTails[index] = rule.tail.seek(view, position);
        }
        start = Math.min(start, nextTails[index]!);
      }
      if (start >= line.length) return;
      position = tryRules(scan, start, matches);
    }
  }

  /** Adds the match at `start`, if any, and says where the scan goes on. */
  function tryRules(scan: Scan, start: number, matches: RuleMatch[]): number {
    const { line, offset, host } = scan;
    for (const rule of prefixes.rulesAt(line, start)) {
      if (!mayStart(scan, rule, start)) continue;
      running.rule = rule;
      const tail = readTail(scan, rule, start);
      running.rule = undefined;
      if (!tail) continue;
      const end = start + rule.prefix.length + tail[0].length;
      const bare = urlAt(scan, start);
      // A preset knows where its URL ends, also in a script without spaces.
      const isPasted = rule.preset && rule.prefix.includes("://");
      if (bare && bare.index < start) {
        if (bare !== scan.runOn) return bare.lastIndex;
        if (!isPasted || !isUnspaced(line, start - 1)) continue;
      }
      if (end - start > MAX_MATCH_LENGTH) return end;
      if (bare && bare.lastIndex > end) {
        if (!isPasted || !isUnspaced(line, end)) continue;
        scan.runOn = bare;
      }
      if (rule.isIgnored) return end;

      const typed = line.slice(start, end);
      const target = rule.files.length > 0
        ? fileUrlOf(rule, typed, tail, host)
        : rule.url(typed, tail, host.env);
      if (target === false) return end;
      const url = target && host.acceptUrl(target);
      if (!url) continue;
      matches.push({
        rule,
        start: offset + start,
        end: offset + end,
        url,
        text: rule.text?.(typed, tail, host.env) || typed,
        title: rule.title?.(typed, tail, host.env) ?? "",
      });
      return end;
    }
    return start + (line.codePointAt(start)! > 0xffff ? 2 : 1);
  }

  return { mayMatch, findAll };
}

/** The URL for a match of a rule with `file`, or `false` if the match stays text. */
function fileUrlOf(
  rule: CompiledRule,
  typed: string,
  tail: TailMatch,
  host: Host,
): string | false {
  const values = rule.files.map(({ fills }) =>
    fills.map((fill) => fill(typed, tail))
  );
  return host.findFile?.(rule, values) ??
    (rule.hasUrl && rule.url(typed, tail, host.env));
}

function followsMark({ layout, offset }: Scan, index: number): boolean {
  return index > 0 && layout !== undefined && layout.isMark(offset + index - 1);
}

function mayStart(scan: Scan, rule: CompiledRule, start: number): boolean {
  const { line } = scan;
  if (rule.exactPrefix && !line.startsWith(rule.prefix, start)) return false;
  const isFree = (!rule.boundary || isBoundaryBefore(line, start)) &&
    !(rule.sign && line.endsWith(rule.sign, start));
  return isFree || followsMark(scan, start);
}

function readTail(
  scan: Scan,
  rule: CompiledRule,
  start: number,
): TailMatch | undefined {
  const { line, offset, layout } = scan;
  const from = start + rule.prefix.length;
  const floor = followsMark(scan, start) ? start : 0;
  let limit = layout
    ? Math.min(
      line.length,
      layout.limit(offset + start, offset + from) - offset,
    )
    : line.length;
  let window = TAIL_WINDOW;
  let tooLong: TailMatch | undefined;
  while (limit > from) {
    const visible = Math.min(limit, start + window);
    const tail = rule.tail.read(line, from, visible, floor);
    if (!tail) break;
    const end = from + tail[0].length;
    if (end - start > MAX_MATCH_LENGTH) {
      // All of it stays text, so its real end is needed.
      if (visible === limit || end - start <= window / 2) return tail;
      tooLong = tail;
      window *= 2;
      continue;
    }
    const fitted = layout
      ? layout.fit(offset + start, offset + end) - offset
      : end;
    if (fitted === end) return tail;
    limit = fitted;
  }
  return tooLong;
}

function urlAt(scan: Scan, index: number): ReturnType<UrlLookup> {
  const { layout, offset } = scan;
  scan.urlAt ??= lookUpUrls(
    scan.line,
    scan.host.urlFinder,
    layout ? (at) => layout.isMark(offset + at) : undefined,
  );
  return scan.urlAt(index);
}
