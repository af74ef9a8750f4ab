/** Says what `init` has found and why, in words that need no manual. */

import { plural } from "../shape/wording.ts";
import { configAt } from "../workspace/config/config.ts";
import { parentOf } from "../workspace/files/paths.ts";
import { factsOf } from "../workspace/pages/read_facts.ts";
import type { Workspace } from "../workspace/workspace.ts";
import type { Proposal } from "./rules/evidence.ts";
import type { Candidate, Lesson } from "./rules/lessons.ts";
import type { SiteSurvey } from "./site/survey_site.ts";
import { PageFailure } from "../workspace/pages/page_facts.ts";

const MAX_CANDIDATES = 5;
const DOUBTS: Record<Candidate["doubt"], string> = {
  "few numbers":
    "That is too little to go by: it takes three different numbers.",
  "contested": "Too many lead elsewhere.",
  "ordinary word": "But that word may stand for other things too.",
  "remote contradicted":
    "The others lead elsewhere, so a plain number may mean another repository.",
  "against remote": "But your git remote is another repository.",
  "no backed page":
    "But no page shows that a plain number means an issue here.",
};

/**
 * How many links each entry of `rules` makes, by its index. `file` is the
 * configuration's, if it has one.
 */
export async function countMentions(
  { workspace, pages }: { workspace: Workspace; pages: string[] },
  file: string | undefined,
): Promise<number[]> {
  const mentions: number[] = [];
  for (const page of pages) {
    const facts = await factsOf(workspace, page);
    const isOwn = (await configAt(workspace, parentOf(page))).file === file;
    if (facts instanceof PageFailure || !isOwn) continue;
    for (const [{ position }, count] of facts.counts) {
      mentions[position] = (mentions[position] ?? 0) + count;
    }
  }
  return mentions;
}

function entryLines({ entries }: Proposal): string[] {
  return entries.map((entry) => {
    const spread = JSON.stringify({ ...entry, examples: undefined }, null, 1);
    return `  ${
      spread.replace(/(?<=\[)\n *|\n *(?=\])/g, "").replace(/\n */g, " ")
    }`;
  });
}

/** Where a rule comes from, in a sentence or two. */
function evidenceFor(
  { agreeing, total, remote, isForReleaseNotes }: Lesson,
): string[] {
  const example = agreeing[0] ? `, such as ${agreeing[0].text}` : "";
  const fitting = agreeing.length === total
    ? plural(total, "link")
    : `${agreeing.length} of ${plural(total, "such link")}`;
  return [
    ...remote ? [`This is your git remote "${remote}".`] : [],
    ...isForReleaseNotes
      ? [
        "Some of your links lead to other repositories, so it is only for the release notes.",
      ]
      : total > 0
      ? [`It fits ${fitting} in your pages${example}.`]
      : [],
  ];
}

function linesFor(lesson: Lesson, sentences: string[]): string[] {
  const lines = [
    [...evidenceFor(lesson), ...sentences].join(" "),
    ...lesson.advice ?? [],
  ];
  return [...entryLines(lesson), ...lines.map((line) => `    ${line}`)];
}

export function* lessonLines(
  lessons: Lesson[],
  mentions: number[],
  verb: "will" | "would",
): Generator<string> {
  let position = 0;
  for (const lesson of lessons) {
    const own = mentions.slice(position, position += lesson.entries.length);
    const count = own.reduce((sum, one) => sum + one, 0);
    const outcome = count === 0
      ? "No page has a plain mention for it yet."
      : `It ${verb} link ${plural(count, "plain mention")}.`;
    yield* linesFor(lesson, [outcome, ...lesson.note ? [lesson.note] : []]);
  }
}

export function* candidateLines(candidates: Candidate[]): Generator<string> {
  if (candidates.length === 0) return;
  yield 'These rules were not added, since they may be wrong. If one is right, copy it into "rules":';
  for (const candidate of candidates.slice(0, MAX_CANDIDATES)) {
    yield* linesFor(candidate, [DOUBTS[candidate.doubt]]);
  }
  const more = candidates.length - MAX_CANDIDATES;
  if (more > 0) yield `  ${plural(more, "other rule")} had less to go by.`;
}

function folderName(path: string): string {
  return path === "." ? "this folder" : JSON.stringify(path);
}

/** One line for each folder, with all its addresses. */
function mountLines(mounts: Record<string, string>): string[] {
  return [...Map.groupBy(Object.keys(mounts), (address) => mounts[address]!)]
    .map(([folder, addresses]) =>
      `Links that start with ${
        addresses.join(" or ")
      } are checked against the files in ${folderName(folder)}.`
    );
}

export function* siteLines(
  { layout, generatorFile, aliveIfLenient, silences }: SiteSurvey,
): Generator<string> {
  const { root, base = "/", static: staticName, mounts, lenient } = layout;
  if (root) {
    yield `Your pages are in ${
      folderName(root)
    }, and links to them start with ${base} if they are not relative.`;
  }
  if (staticName) {
    yield `Pictures and other files whose links start with / are in ${
      folderName(staticName)
    }.`;
  }
  yield* mountLines(mounts);
  if (lenient) {
    const sign = generatorFile ? `${generatorFile} shows` : "Your links show";
    const hidden = aliveIfLenient > 0
      ? ` This hides ${plural(aliveIfLenient, "warning")} that would be false.`
      : "";
    yield `${sign} that a site generator builds your pages, so check also accepts the addresses that generators make ("lenient").${hidden}`;
  }
  if (silences.length > 0) {
    yield 'check cannot judge some things, so init told it to skip them. To see their warnings, remove these from "check":';
  }
  for (const { key, entry, warnings, reason } of silences) {
    yield `  ${JSON.stringify(entry)} under "${key}" hides ${
      plural(warnings, "warning")
    } about ${reason}.`;
  }
}
