/** Prints what `init` has found, each with its evidence. */

import type { Proposal } from "../../config/learn/evidence.ts";
import type { SiteSurvey } from "../../check/survey/survey_site.ts";
import type { Candidate, Lesson } from "../../config/learn/lessons.ts";
import { describe, plural } from "../../shape/wording.ts";
import { configAt } from "../../workspace/config.ts";
import { parentOf } from "../../workspace/files/paths.ts";
import { factsOf } from "../../workspace/read_facts.ts";
import type { Selection } from "../selection.ts";
import { tell } from "../terminal.ts";

const MAX_CANDIDATES = 5;
const DOUBTS: Record<Candidate["doubt"], string> = {
  "few numbers": "but with fewer than three different numbers",
  "contested": "which is under nine in ten",
  "ordinary word": "but that word may stand for other things too",
  "remote contradicted":
    "so the links contradict the git remote, which it comes from",
  "against remote": "but the git remote is another",
};

/** How many links the entry at each place in `rules` makes. `file` is the configuration's, if it has one. */
export async function countMentions(
  { workspace, pages }: Selection,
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

function tellEntries({ entries }: Proposal): void {
  for (const entry of entries) {
    const oneLine = JSON.stringify({ ...entry, examples: undefined }, null, 1);
    tell(
      `  ${
        oneLine.replace(/(?<=\[)\n *|\n *(?=\])/g, "").replace(/\n */g, " ")
      }`,
    );
  }
}

function agreement({ agreeing, total }: Proposal): string {
  const example = agreeing[0] ? ` like ${agreeing[0].text}` : "";
  const verb = agreeing.length === 1 ? "agrees" : "agree";
  return `${agreeing.length} of ${plural(total, "link")}${example} ${verb}`;
}

export function tellLessons(
  lessons: Lesson[],
  mentions: number[],
  verb: "will" | "would",
): void {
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
    tellEntries(lesson);
    tell(`    ${evidence.filter(Boolean).join("; ")}`);
  }
}

export function tellCandidates(candidates: Candidate[]): void {
  if (candidates.length === 0) return;
  tell("Not sure enough of these. Add those that are right:");
  for (const candidate of candidates.slice(0, MAX_CANDIDATES)) {
    tellEntries(candidate);
    tell(`    ${agreement(candidate)}, ${DOUBTS[candidate.doubt]}`);
  }
  const more = candidates.length - MAX_CANDIDATES;
  if (more > 0) tell(`  And ${more} more, none with more links.`);
}

export function tellSite(
  { layout, generatorFile, mendedByLenient, silences }: SiteSurvey,
): void {
  const { root, base, static: staticName, mounts, lenient } = layout;
  if (root) {
    const address = base ? `, at ${describe(base)}` : "";
    const staticNote = staticName
      ? `, and its static files are in ${describe(staticName)}`
      : "";
    tell(`The site's root is ${describe(root)}${address}${staticNote}.`);
  }
  for (const [address, folder] of Object.entries(mounts)) {
    tell(
      `Links under ${describe(address)} may also lead into ${
        describe(folder)
      }.`,
    );
  }
  if (lenient) {
    const sign = generatorFile ? `${generatorFile} shows` : "The links show";
    tell(
      `${sign} that another generator builds the pages, so check is lenient. That stands for ${
        plural(mendedByLenient, "warning")
      }.`,
    );
  }
  if (silences.length > 0) {
    tell("check cannot judge these. Remove a line to see its warnings:");
  }
  for (const { key, entry, warnings, reason } of silences) {
    tell(
      `  "${key}": ${JSON.stringify(entry)} stands for ${
        plural(warnings, "warning")
      }: ${reason}`,
    );
  }
}
