/** Learns the rules that lead to a repository's own numbered files. */

import { pathsFitting } from "../../plugins/file_list.ts";
import { compileRules } from "../../rules/compile_options.ts";
import type { Rule } from "../../rules/types.ts";
import type { Ownership } from "./choose_preset.ts";
import {
  groupsOf,
  type NumberedLink,
  type Proposal,
  wordOf,
} from "./evidence.ts";
import { decide, type Learned } from "./lessons.ts";
import { proposalsFor } from "./number_rules.ts";
import { spellingRules } from "./prefix_forms.ts";

/** A link's text, or a page's title, and the path of the page that it stands for. */
export interface NamedPage {
  text: string;
  path: string;
}

export interface FileEvidence {
  named: NamedPage[];
  /** The paths of all pages. */
  paths: readonly string[];
  /** Their texts, in the same order. */
  texts: readonly string[];
}

/** A word and a number, which may be hexadecimal, as in "NIP-5A". */
const REFERENCE =
  /^(\p{L}{2,20})([- ]?#?)(\d+|(?<=-)[\dA-F]{2,4})(?![\p{L}\p{N}]|[-.]\d)/u;
const LEAST_NUMBERS_OF_TEMPLATE = 2;

interface Sighting extends NumberedLink {
  word: string;
  /** The template for `file` that the path suggests, if it has the number. */
  template: string | undefined;
}

/**
 * The template that a path suggests for a number, with NUL for the number.
 * "0296" and "proposals/0296-slug.md" give "proposals/\0-*.md". A record may
 * also be a folder with its own page.
 */
function templateOf(number: string, path: string): string | undefined {
  const own = number.replace(/^0+(?=.)/, "");
  const pattern = new RegExp(
    `^((?:.*/)?(?:\\p{L}+[-_ ]?)?)0*${own}(?:([-_ .])[^/]+?)??(/(?:readme|index))?(\\.[a-z]+)$`,
    "iu",
  );
  const [, lead, separator, indexPage = "", ending] = pattern.exec(path) ?? [];
  if (lead === undefined || /[*$%]/.test(lead)) return undefined;
  return `${lead}\0${separator ? `${separator}*` : ""}${indexPage}${ending}`;
}

function sightingOf({ text, path }: NamedPage): Sighting[] {
  const [typed, word = "", separator, number = ""] = REFERENCE.exec(text) ?? [];
  if (!typed) return [];
  return [{
    text: typed,
    url: path,
    prefix: word + separator,
    word,
    number,
    template: templateOf(number, path),
  }];
}

/** Gives a look-up of the paths that a number stands for under these templates. */
function finderOf(
  templates: string[],
  paths: readonly string[],
): (number: string) => string[] {
  const file = templates.map((template) => template.replace("\0", "%TAIL%"));
  const files = compileRules([{ prefix: "-", file }], () => {})[0]?.files ?? [];
  return (
    number,
  ) => [...new Set(files.flatMap((one) => pathsFitting(paths, one, [number])))];
}

/**
 * The rule with a `url` for the numbers that have no file, if the links to
 * other hosts agree on one.
 */
function urlFor(missing: NumberedLink[]): Proposal | undefined {
  const learned: Learned = { lessons: [], candidates: [] };
  // Under one prefix, since the spelling makes no difference here.
  decide(
    proposalsFor(
      missing.map((link) => ({
        ...link,
        prefix: "N-",
        text: `N-${link.number}`,
      })),
    ),
    learned,
  );
  const [lesson] = learned.lessons;
  return lesson?.entries.length === 1 &&
      (lesson.entries[0] as Rule).tail?.toString().startsWith("\\d+")
    ? lesson
    : undefined;
}

/**
 * Proposes a rule with `file`, with the links that agree with it. `remote` are
 * the links with the same word that lead to other hosts.
 */
function propose(
  seen: Sighting[],
  templates: string[],
  remote: NumberedLink[],
  evidence: FileEvidence,
  ownershipOf: (url: string) => Ownership,
): Proposal {
  const find = finderOf(templates, evidence.paths);
  const agreeing = seen.filter(({ number, url }) =>
    find(number).join() === url
  );
  // A link to another host means the same record, or else it shows that the word means something else too.
  const isSameFile = (link: NumberedLink): boolean =>
    ownershipOf(link.url) === "ours" ||
    find(link.number).map((path) => path.replace(/^.*\/|\.\w+$/g, ""))
      .some((stem) => /\p{L}/u.test(stem) && link.url.includes(stem));
  // Such as the record's pull request, or its discussion in a sibling repository.
  const isAside = ({ url, number }: NumberedLink): boolean =>
    ownershipOf(url) === "our owner's" &&
    new RegExp(`(?<!\\d)0*${Number(number)}(?!\\d)`).test(url);
  const lesson =
    urlFor(remote.filter(({ number }) => find(number).length === 0)) ??
      urlFor(remote.filter((link) => !isSameFile(link) && !isAside(link)));
  const url = (lesson?.entries[0] as Rule | undefined)?.url as
    | string
    | undefined;
  const isSame = (link: NumberedLink): boolean =>
    isSameFile(link) ||
    (url !== undefined && link.url.startsWith(url.split("%TAIL%")[0]!));
  const votes = remote.filter((link) => isSame(link) || !isAside(link));
  const { value, rules } = spellingRules([
    ...agreeing,
    ...remote.filter(isSame),
  ], evidence.texts);
  const file = templates.map((template) => template.replace("\0", () => value));
  return {
    entries: rules.map((rule) => ({
      ...rule,
      file: file.length > 1 ? file : file[0],
      ...url && { url: url.replaceAll("%TAIL%", () => value) },
    })),
    agreeing: [...agreeing, ...remote.filter(isSame)],
    total: seen.length + votes.length,
  };
}

/**
 * Learns rules with `file` from links to numbered records. `links` are the
 * written ones with a number. `ownershipOf` knows the repository's own
 * addresses, such as its pull requests.
 */
export function learnFileRules(
  evidence: FileEvidence,
  links: NumberedLink[],
  ownershipOf: (url: string) => Ownership,
): Learned {
  const learned: Learned = { lessons: [], candidates: [] };
  const remotes = Map.groupBy(
    links.filter(({ url }) => /^https?:/.test(url)),
    wordOf,
  );
  for (const seen of groupsOf(evidence.named.flatMap(sightingOf), wordOf)) {
    const templates = groupsOf(
      seen.filter(({ template }) => template),
      ({ template }) => template!,
    )
      .filter((same) =>
        new Set(same.map(({ url }) => url)).size >= LEAST_NUMBERS_OF_TEMPLATE
      )
      .map(([first]) => first!.template!);
    if (templates.length === 0) continue;
    const remote = remotes.get(wordOf(seen[0]!)) ?? [];
    // Translations have the same numbers again, and then only one folder can count.
    const [best] = [
      templates,
      ...templates.length > 1 ? [templates.slice(0, 1)] : [],
    ]
      .map((some) => propose(seen, some, remote, evidence, ownershipOf))
      .sort((left, right) => right.agreeing.length - left.agreeing.length);
    const [{ word, prefix }] = seen as [Sighting];
    // Any text may count things with a word such as "Proposal 2".
    if (best!.agreeing.length > 0) {
      decide([best!], learned, /\p{Ll}/u.test(word) && !prefix.endsWith("-"));
    }
  }
  return learned;
}
