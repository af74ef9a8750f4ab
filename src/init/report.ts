/** Says what `init` has found, each with its evidence. */

import { isRemote } from "../workspace/addresses/urls.ts";
import type { Workspace } from "../workspace/workspace.ts";
import type { Proposal } from "./rules/evidence.ts";
import type { SiteSurvey } from "./site/survey_site.ts";
import type { Candidate, Lesson } from "./rules/lessons.ts";
import { describe, plural } from "../shape/wording.ts";
import { configAt } from "../workspace/config.ts";
import { parentOf } from "../workspace/files/paths.ts";
import { factsOf } from "../workspace/read_facts.ts";

const MAX_CANDIDATES = 5;
const DOUBTS: Record<Candidate["doubt"], string> = {
  "few numbers": "but with fewer than three different numbers",
  "contested": "which is under nine in ten",
  "ordinary word": "but that word may stand for other things too",
  "remote contradicted":
    "so the links contradict the git remote, which it comes from",
  "against remote": "but the git remote is another",
  "no backed page":
    "but there are no release notes, and no page's own links bear it out",
};

/** How many links the entry at each place in `rules` makes. `file` is the configuration's, if it has one. */
export async function countMentions(
  { workspace, pages }: { workspace: Workspace; pages: string[] },
  file: string | undefined,
): Promise<number[]> {
  const mentions: number[] = [];
  for (const page of pages) {
    const facts = await factsOf(workspace, page);
    const isOwn = (await configAt(workspace, parentOf(page))).file === file;
    if (typeof facts === "string" || !isOwn) continue;
    for (const [{ position }, count] of facts.counts) {
      mentions[position] = (mentions[position] ?? 0) + count;
    }
  }
  return mentions;
}

function* entryLines({ entries }: Proposal): Generator<string> {
  for (const entry of entries) {
    const oneLine = JSON.stringify({ ...entry, examples: undefined }, null, 1);
    yield (`  ${
      oneLine.replace(/(?<=\[)\n *|\n *(?=\])/g, "").replace(/\n */g, " ")
    }`);
  }
}

function agreement({ agreeing, total }: Proposal): string {
  const example = agreeing[0] ? ` like ${agreeing[0].text}` : "";
  const verb = agreeing.length === 1 ? "agrees" : "agree";
  return `${agreeing.length} of ${plural(total, "link")}${example} ${verb}`;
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
    const evidence = [
      lesson.remote && `from the git remote "${lesson.remote}"`,
      lesson.total > 0 && agreement(lesson),
      `${plural(count, "plain mention")} ${verb} be linked`,
      lesson.note,
    ];
    yield* entryLines(lesson);
    yield (`    ${evidence.filter(Boolean).join("; ")}`);
    for (const line of lesson.advice ?? []) yield `    ${line}`;
  }
}

export function* candidateLines(candidates: Candidate[]): Generator<string> {
  if (candidates.length === 0) return;
  yield ("Not sure enough of these. Add those that are right:");
  for (const candidate of candidates.slice(0, MAX_CANDIDATES)) {
    yield* entryLines(candidate);
    yield (`    ${
      candidate.total > 0
        ? agreement(candidate)
        : `from the git remote "${candidate.remote}"`
    }, ${DOUBTS[candidate.doubt]}`);
    for (const line of candidate.advice ?? []) yield `    ${line}`;
  }
  const more = candidates.length - MAX_CANDIDATES;
  if (more > 0) yield (`  And ${more} more, none with more links.`);
}

export function* siteLines(
  { layout, generatorFile, mendedByLenient, silences }: SiteSurvey,
): Generator<string> {
  const { root, base, static: staticName, mounts, lenient } = layout;
  if (root) {
    const address = base ? `, at ${describe(base)}` : "";
    const staticNote = staticName
      ? `, and its static files are in ${describe(staticName)}`
      : "";
    yield (`The site's root is ${describe(root)}${address}${staticNote}.`);
  }
  for (const [address, folder] of Object.entries(mounts)) {
    yield (`Links under ${describe(address)} ${
      isRemote(address) ? "are checked against" : "may also lead into"
    } ${describe(folder)}.`);
  }
  if (lenient) {
    const sign = generatorFile ? `${generatorFile} shows` : "The links show";
    yield (`${sign} that another generator builds the pages, so check is lenient. That stands for ${
      plural(mendedByLenient, "warning")
    }.`);
  }
  if (silences.length > 0) {
    yield ("check cannot judge these. Remove a line to see its warnings:");
  }
  for (const { key, entry, warnings, reason } of silences) {
    yield (`  "${key}": ${JSON.stringify(entry)} stands for ${
      plural(warnings, "warning")
    }: ${reason}`);
  }
}
