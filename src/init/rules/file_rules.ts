/** Learns the rules that lead to a repository's own numbered files. */

import { pathsFitting } from "../../plugins/file_list.ts";
import { compileRules } from "../../rules/compile_options.ts";
import type { Rule } from "../../rules/types.ts";
import { groupsOf, type NumberedLink, type Proposal } from "./evidence.ts";
import { decide, type Learned } from "./lessons.ts";
import { proposalsFor } from "./number_rules.ts";
import { spellingRule } from "./spellings.ts";

/** A link's text, or a page's title, and the path of the page that it stands for. */
export interface NamedPage {
  text: string;
  path: string;
}

export interface FileEvidence {
  named: NamedPage[];
  /** Of all pages. */
  paths: readonly string[];
  /** Of the same pages. */
  texts: readonly string[];
}

/** A word and a number, which may be hexadecimal, as in "NIP-5A". */
const REFERENCE =
  /^(\p{L}{2,20})([- ]?#?)(\d+|(?<=-)[\dA-F]{2,4})(?![\p{L}\p{N}]|[-.]\d)/u;
const LEAST_NUMBERS_OF_TEMPLATE = 2;

interface Sighting extends NumberedLink {
  word: string;
  /** What the path shows, if it has the number. */
  template: string | undefined;
}

/** "0296" and "proposals/0296-slug.md" give "proposals/\0-*.md". A record may also be a folder with its own page. */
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

/** Gives the paths that a number stands for. */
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

/** Where the numbers live that have no file, if the links to other hosts agree on that. */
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

/** `remote` are the links with the same word that lead to other hosts. */
function propose(
  seen: Sighting[],
  templates: string[],
  remote: NumberedLink[],
  evidence: FileEvidence,
  isOwnUrl: (url: string) => boolean,
): Proposal {
  const find = finderOf(templates, evidence.paths);
  const agreeing = seen.filter(({ number, url }) =>
    find(number).join() === url
  );
  const lesson = urlFor(
    remote.filter(({ number }) => find(number).length === 0),
  );
  const url = (lesson?.entries[0] as Rule | undefined)?.url as
    | string
    | undefined;
  // A link to another host means the same record, or else it shows that the word means something else too.
  const isSame = (link: NumberedLink): boolean =>
    isOwnUrl(link.url) ||
    find(link.number).some((path) =>
      link.url.includes(path.replace(/^.*\/|\.\w+$/g, "")) &&
      /\p{L}/u.test(path.replace(/^.*\/|\.\w+$/g, ""))
    ) ||
    (url !== undefined && link.url.startsWith(url.split("%TAIL%")[0]!));
  const { value, ...rule } = spellingRule(agreeing, evidence.texts);
  const file = templates.map((template) => template.replace("\0", () => value));
  const entry: Rule = {
    ...rule,
    file: file.length > 1 ? file : file[0],
    ...url && { url: url.replaceAll("%TAIL%", () => value) },
  };
  return {
    entries: [entry],
    agreeing: [...agreeing, ...remote.filter(isSame)],
    total: seen.length + remote.length,
  };
}

export function wordOf({ prefix }: NumberedLink): string {
  return prefix.replace(/[- #]+$/, "").toLowerCase();
}

/** `links` are the written ones with a number. `isOwnUrl` knows the repository's own addresses, such as its pull requests. */
export function learnFileRules(
  evidence: FileEvidence,
  links: NumberedLink[],
  isOwnUrl: (url: string) => boolean,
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
      .map((some) => propose(seen, some, remote, evidence, isOwnUrl))
      .sort((left, right) => right.agreeing.length - left.agreeing.length);
    const [{ word, prefix }] = seen as [Sighting];
    // Any text may count things with a word such as "Proposal 2".
    if (best!.agreeing.length > 0) {
      decide([best!], learned, /\p{Ll}/u.test(word) && !prefix.endsWith("-"));
    }
  }
  return learned;
}
