/** Finds the text that named a moved file and is no link: in a configuration, a sidebar, a redirect or source code. */

import { isReleaseNotes } from "../../init/rules/release_notes.ts";
import { SAMPLE } from "../../init/site/generators.ts";
import { patternOfNames, textsUnder } from "../../queries/text_search.ts";
import { escapeRegExp } from "../../rules/characters.ts";
import {
  lineStarts,
  type Range,
  rangeOf,
  spanOf,
  START,
} from "../../shape/places.ts";
import { relativePath } from "../../shape/relative_path.ts";
import { spellingsOfFile } from "../../workspace/addresses/spellings.ts";
import { configAt } from "../../workspace/config/config.ts";
import { realFileOf } from "../../workspace/files/locate.ts";
import {
  isIndexPage,
  isPage,
  nameOf,
  parentOf,
  pathWithin,
} from "../../workspace/files/paths.ts";
import { HOST_FILES } from "../../workspace/generators/table.ts";
import { factsOf } from "../../workspace/pages/read_facts.ts";
import type { ByHand, Plan } from "../plan.ts";
import type { Sides } from "../sides.ts";
import { isOwnFileOf } from "../sites.ts";
import { readWord, type View, viewsOf } from "./word_meanings.ts";
import { PageFailure } from "../../workspace/pages/page_facts.ts";

interface Search {
  plan: Plan;
  top: string;
  views: View[];
  /** Matches the last name in any path, address or id of a moved file. */
  names: RegExp;
  words: RegExp;
}

const FENCED_CODE = /^[ \t]*(`{3,}|~{3,})[^]*?(?:^[ \t]*\1|(?![^]))/gm;
const LONGEST_WORD = 500;

async function lastNamesOf({ before, moves }: Sides): Promise<string[]> {
  const names = new Set<string>();
  for (const { from } of moves) {
    const paths = [
      from,
      ...await spellingsOfFile(before, from),
      ...isIndexPage(from) ? [parentOf(from)] : [],
    ];
    for (const name of paths.map(nameOf).filter(Boolean)) {
      names.add(name);
    }
  }
  return [...names];
}

/**
 * A pattern for a word that may be a path or a URL. It takes a space only as a
 * part of a moved file's name.
 */
function wordPattern({ moves }: Sides): RegExp {
  const spaced = new Set(
    moves.flatMap(({ from }) => from.split("/")).filter((name) =>
      name.includes(" ")
    )
      .map((name) => escapeRegExp(name.replace(/\.\w+$/, ""))),
  );
  const piece = [...spaced, "[\\p{L}\\p{N}\\p{M}_@~%+./-]"].join("|");
  return new RegExp(`(?:https?://[\\w.:-]+)?(?:${piece})+`, "gu");
}

async function isSiteFile(
  { plan, top }: Search,
  file: string,
): Promise<boolean> {
  const { before } = plan.sides;
  return HOST_FILES.test(pathWithin(top, file)!) ||
    (await configAt(before, parentOf(file))).file === file ||
    plan.sites.some((site) => isOwnFileOf(site, file));
}

/** Gives a test of whether an index of the text lies in one of the ranges. */
function coveredBy(text: string, ranges: Range[]): (index: number) => boolean {
  const isCovered = new Uint8Array(text.length);
  for (const { start, end } of ranges) isCovered.fill(1, start, end);
  return (index) => isCovered[index] === 1;
}

function fencedCodeIn(text: string): Range[] {
  return [...text.matchAll(FENCED_CODE)].map(({ 0: block, index }) => ({
    start: index,
    end: index + block.length,
  }));
}

/**
 * The stretches of a file that the plan already deals with: its links and
 * includes, or its navigation.
 */
async function plannedIn(
  { sides, sites }: Plan,
  file: string,
  starts: number[],
): Promise<Range[]> {
  const facts = isPage(file) && await factsOf(sides.before, file);
  if (!facts || facts instanceof PageFailure) {
    return sites.find((site) => site.file === file)?.settings.navigation ?? [];
  }
  return [
    ...facts.links.flatMap(({ span, urlSpan }) => [span, urlSpan ?? span]),
    ...facts.includes.map(({ span }) => span),
  ].map((span) => rangeOf(starts, span));
}

function isWholeValue(text: string, { start, end }: Range): boolean {
  const around = `${text.slice(Math.max(0, start - 2), start)}\0${
    text.slice(end, end + 2)
  }\n`;
  // A key of JSON is no value.
  return /(["'`])\0\1(?!:)|[:-] \0[\r\n]/.test(around);
}

/**
 * Whether an address is the old one in a redirect. That must stay as it is,
 * even if a page lies there.
 */
function isRedirected(text: string, { start, end }: Range): boolean {
  return text[start] === "/" &&
    (/(?:^|\n|\b(?:from|source)"?\s*[=:]\s*["'])$/.test(
      text.slice(Math.max(0, start - 20), start),
    ) ||
      /^"\s*=/.test(text.slice(end, end + 10)));
}

async function mentionsIn(
  search: Search,
  file: string,
  text: string,
): Promise<ByHand[]> {
  const { plan, top, names, words } = search;
  const { moved, current } = plan.sides;
  const isMoved = moved(file) !== file;
  if (!isMoved && !names.test(text)) return [];
  const starts = lineStarts(text);
  const isPlanned = coveredBy(text, await plannedIn(plan, file, starts));
  const isInSiteFile = await isSiteFile(search, file);
  // Release notes say where a file was at the time, so their paths stay.
  const isHistory = isPage(file) && isReleaseNotes(pathWithin(top, file)!);
  const isSample = SAMPLE.test(parentOf(pathWithin(top, file)!));
  const isInCode = coveredBy(text, isPage(file) ? fencedCodeIn(text) : []);
  const mentions: ByHand[] = [];
  for (const { 0: run, index: start } of text.matchAll(words)) {
    if (isPlanned(start) || run.length > LONGEST_WORD) continue;
    const word = run.replace(/(?<![./])\.+$/, "");
    // A moved file's own paths start elsewhere now, but those in a page's examples never started there.
    const isOwnPath = isMoved && /^\.\.?\//.test(word) && !isInCode(start);
    const mayMatter = isOwnPath || names.test(word);
    // After "<" it is a closing tag, and after the others a part of a longer path.
    const isPart = /[<$}*)\\]/.test(text[start - 1] ?? "") &&
      !word.startsWith("http");
    if (!mayMatter || isPart || (isHistory && !word.startsWith("http"))) {
      continue;
    }
    const range = { start, end: start + word.length };
    if (isInSiteFile && isRedirected(text, range)) continue;
    const reading = await readWord(plan.sides, search, {
      text: word,
      file,
      isInSiteFile,
      bases: isInSiteFile
        ? plan.sites[0]?.generator.basesOfValue?.(text, start) ?? []
        : [],
      isInSample: !isInSiteFile && (isSample || isInCode(start)),
      isWholeValue: isWholeValue(text, range),
    });
    if (!reading || reading.suggestion === word) continue;
    const { suggestion } = reading;
    mentions.push({
      file: current(file),
      span: spanOf(starts, range),
      text: word,
      suggestion,
      message: suggestion === undefined
        ? `${JSON.stringify(word)} names a file that moves out of its reach`
        : `change ${JSON.stringify(word)} to ${JSON.stringify(suggestion)}`,
      isSiteFile: isInSiteFile,
    });
  }
  return mentions;
}

async function brokenSymlink(
  { before, moved, current }: Sides,
  file: string,
): Promise<ByHand[]> {
  const real = await realFileOf(before, file);
  if (
    !real || relativePath(file, real) === relativePath(moved(file), moved(real))
  ) return [];
  const [text, suggestion] = [[file, real], [moved(file), moved(real)]]
    .map(([link, target]) => relativePath(parentOf(link!), target!));
  const message = `make this symbolic link lead to ${
    JSON.stringify(suggestion)
  }`;
  return [{ file: current(file), span: START, text, suggestion, message }];
}

/** Searches all text under `top` for the old names of the moved files. */
export async function mentionsOf(
  plan: Plan,
  top: string,
): Promise<ByHand[]> {
  const { sides, sites } = plan;
  const search: Search = {
    plan,
    top,
    views: await viewsOf(sides, sites),
    names: patternOfNames(await lastNamesOf(sides)),
    words: wordPattern(sides),
  };
  const found: ByHand[][] = [];
  for await (const { file, isLink, text } of textsUnder(sides.before, top)) {
    if (isLink) found.push(await brokenSymlink(sides, file));
    else if (text) found.push(await mentionsIn(search, file, text));
  }
  return found.flat();
}
