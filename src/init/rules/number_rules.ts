/** The rules that the links with one prefix suggest. */

import { escapeRegExp } from "../../rules/characters.ts";
import { compileRules } from "../../rules/compile_options.ts";
import { createMatcher } from "../../rules/matcher.ts";
import { plainUrl, wholeMatch } from "../../rules/references/agreement.ts";
import type { Preset, Rule } from "../../rules/types.ts";
import {
  groupsOf,
  type NumberedLink,
  type Proposal,
  propose,
} from "./evidence.ts";
import { anyOf, inLetterCases } from "./prefix_forms.ts";

/** One way to read a link's URL as a pattern. */
interface Form {
  link: NumberedLink;
  /** The literal text around each place of the number. */
  pieces: string[];
  /** The number is padded with zeros to this width. */
  width?: number;
  /** Another digit stands beside it, so the form may hold only for numbers of that length. */
  touchesDigit?: boolean;
}

/**
 * The start of a URL that means the same on every page: a host with no login,
 * or the top of the site.
 */
const ORIGIN = /^(?:https?:\/\/[^/?#@]+(?=[/?#])|(?=\/[^/\\]))/i;
/** Digits, but not those of an escape such as `%20`. */
const DIGITS = /%[\da-f]{2}|\d+/gi;
/** "Python 3.12" holds no reference to "Python 3". */
const NO_FRACTION = "(?!\\.\\d)";
/** Signs that would make a literal prefix look like a pattern. They go into the tail. */
const PATTERN_SIGN = /[$^+?(){}]/;
const MAX_FORMS = 3;
/**
 * If a URL has the number more often than this, it holds data, and has the
 * number by chance.
 */
const MAX_PLACES = 4;

function formsIn(link: NumberedLink, url: string): Form[] {
  const { number } = link;
  const origin = ORIGIN.exec(url)?.[0];
  if (origin === undefined) return [];
  const runs = [...url.matchAll(DIGITS)].filter(({ 0: run, index }) =>
    index >= origin.length && run[0] !== "%" && run.includes(number)
  );
  if (runs.length > MAX_PLACES) return [];
  const around = (start: number, length: number): string[] => [
    url.slice(0, start),
    url.slice(start + length),
  ];
  const forms: Form[] = [];
  const wholes = runs.filter(([run]) => run === number).map(({ index }) =>
    index
  );
  if (wholes.length > 1) {
    const starts = [0, ...wholes.map((index) => index + number.length)];
    forms.push({
      link,
      pieces: starts.map((start, at) => url.slice(start, wholes[at])),
    });
  }
  for (const { 0: run, index } of runs.reverse()) {
    const pieces = around(index, run.length);
    if (run === number) forms.push({ link, pieces });
    if (run === number.padStart(run.length, "0")) {
      forms.push({ link, pieces, width: run.length });
    } else {
      const inRun = around(index + run.lastIndexOf(number), number.length);
      forms.push({ link, pieces: inRun, touchesDigit: true });
    }
  }
  return forms;
}

function formsOf(link: NumberedLink): Form[] {
  const withoutFragment = formsIn(link, link.url.replace(/#.*/, ""));
  return withoutFragment.length > 0 ? withoutFragment : formsIn(link, link.url);
}

function keyOf({ pieces, width }: Form): string {
  return `${width ?? ""} ${plainUrl(pieces.join("\0"))}`;
}

/** The rules that take a prefix and a number. `spellings` are those of the prefix, the commonest first. */
function rulesFor(
  spellings: string[],
  digits: string,
  pieces: string[],
  padding = "",
): Rule[] {
  const separatorOf = (prefix: string): string =>
    /(?<=\p{L})[- #]*$/u.exec(prefix)?.[0] ?? "";
  const separators = [...new Set(spellings.map(separatorOf))];
  const isOneWay = separators.length === 1;
  const stems = spellings.map((one) =>
    isOneWay ? one : one.slice(0, one.length - separatorOf(one).length)
  );
  const signAt = stems[0]!.search(PATTERN_SIGN);
  const end = signAt > 0 ? signAt : stems[0]!.length;
  const rest = escapeRegExp(stems[0]!.slice(end)) +
    (isOneWay ? "" : anyOf(separators));
  const value = padding + (rest ? "${1}" : "%TAIL%");
  const starts = new Set(stems.map((one) => one.slice(0, end)));
  return inLetterCases([...starts]).map(({ prefix, ...letterCase }) => ({
    prefix,
    tail: (rest ? `${rest}(${digits})` : digits) + NO_FRACTION,
    url: pieces.map((piece) => piece.split("$").join("$$")).join(value),
    ...letterCase,
  }));
}

function jiraPresetFor(prefix: string, pieces: string[]): Preset | undefined {
  const [before = "", after = ""] = pieces;
  const [, url, key] =
    /^(https?:.*)\/browse\/([A-Z][A-Z\d_]*)-$/.exec(before) ?? [];
  const isJira = url && pieces.length === 2 && /^\/?$/.test(after) &&
    prefix === `${key}-`;
  return isJira ? { preset: "jira", url, projects: [key!] } : undefined;
}

/** The rules for forms that all have the same key. */
function entriesFor(forms: Form[]): (Rule | Preset)[] {
  const prefixes = groupsOf(forms, ({ link }) => link.prefix).map(([form]) =>
    form!.link.prefix
  );
  const spellings = groupsOf(forms, ({ pieces }) => pieces.join("\0")).map((
    [form],
  ) => form!);
  const { pieces, width, touchesDigit } =
    spellings.find(({ pieces }) => pieces[0]!.startsWith("https:")) ??
      spellings[0]!;
  const numbers = forms.map(({ link }) => link.number);
  const dependsOnLength = width !== undefined || touchesDigit ||
    numbers.some((number) => /^0+[1-9]/.test(number));
  if (!dependsOnLength) {
    const jira = jiraPresetFor(prefixes[0]!, pieces);
    return jira ? [jira] : rulesFor(prefixes, "\\d+", pieces);
  }
  const lengths = [...new Set(numbers.map(({ length }) => length))];
  return lengths.sort((left, right) => left - right).flatMap((length) =>
    rulesFor(
      prefixes,
      `\\d{${length}}`,
      pieces,
      "0".repeat((width ?? length) - length),
    )
  );
}

/** The rule, with one of the links as its example. */
function withExample(
  entry: Rule | Preset,
  links: NumberedLink[],
): Rule | Preset {
  if ("preset" in entry) return entry;
  const matcher = createMatcher(compileRules([entry], () => {}));
  const examples = links.flatMap(({ text, url }) => {
    const made = wholeMatch(matcher, text)?.url;
    return made ? [{ text, made, isExact: made === url }] : [];
  });
  const example = examples.find(({ isExact }) => isExact) ?? examples[0];
  return example
    ? { ...entry, examples: { [example.text]: example.made } }
    : entry;
}

/** Whether more of the other links start as the form does, and then go on in their own way, as with a slug. */
function changesWithNumber(form: Form[], others: Form[]): boolean {
  const startOf = ({ pieces }: Form): string => plainUrl(pieces[0]!);
  const start = startOf(form[0]!);
  const alike = others.filter((other) => startOf(other) === start);
  return new Set(alike.map(({ link }) => link)).size > form.length;
}

/**
 * The proposals for links that have one prefix, in any spelling. The best comes
 * first, and each explains other links.
 */
export function proposalsFor(links: NumberedLink[]): Proposal[] {
  const proposals: Proposal[] = [];
  let forms = links.flatMap(formsOf);
  for (let round = 0; round < MAX_FORMS && forms.length > 0; round++) {
    const [best] = groupsOf(forms, keyOf);
    const entries = entriesFor(best!);
    // A link in a spelling that no entry takes, as Jira's "OPS 12", is judged as if it had the usual one.
    const [{ link: { prefix } }] = groupsOf(
      best!,
      ({ link }) => link.prefix,
    )[0] as [Form];
    const usual = new Map(
      links.map((link) => [{ ...link, text: prefix + link.number }, link]),
    );
    const agreeing = propose(entries, [...usual.keys()]).agreeing.map((link) =>
      usual.get(link)!
    );

    const explained = new Set([...agreeing, ...best!.map(({ link }) => link)]);
    forms = forms.filter(({ link }) => !explained.has(link));
    if (agreeing.length === 0 || changesWithNumber(best!, forms)) continue;
    proposals.push({
      entries: entries.map((entry) => withExample(entry, agreeing)),
      agreeing,
      total: links.length,
    });
  }
  return proposals.sort((left, right) =>
    right.agreeing.length - left.agreeing.length
  );
}
