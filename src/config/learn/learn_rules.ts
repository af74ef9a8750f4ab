/** Learns rules from the links that a repository has written out. A wrong link is worse than a missing one. */

import type { WrittenLink } from "../../rules/references/agreement.ts";
import { parseForgeUrl } from "../../rules/references/forge_url.ts";
import type { Preset } from "../../rules/types.ts";
import {
  countNumbers,
  groupsOf,
  hasEnoughNumbers,
  isUncontested,
  type NumberedLink,
  numberedLinksIn,
  type Proposal,
  propose,
} from "./evidence.ts";
import { forgeProposals, linksFor } from "./forge_presets.ts";
import { proposalsFor } from "./number_rules.ts";
import { presetFor } from "./remote_preset.ts";

export interface Lesson extends Proposal {
  /** The remote that it comes from, if written links did not teach it. */
  remote?: string;
}

export interface Candidate extends Proposal {
  doubt: "few numbers" | "contested" | "ordinary word";
}

export interface Learned {
  lessons: Lesson[];
  /** What the links suggest but do not prove, the best supported first. */
  candidates: Candidate[];
}

type JiraPreset = Extract<Preset, { preset: "jira" }>;

/** Any text counts things with these, so "step 2" elsewhere is another step. */
const ORDINARY_WORD =
  /^(?:part|step|section|chapter|appendix|figure|table|page|line|example|note|option|level|phase|stage|tier|day|week|lesson|version|release|v|§)\.? ?#?$/i;

/** These name no repository, so they are as unclear as the bare `#` is. */
const FORGE_WORD = /^(?:issue|pr|pull request|mr|merge request) ?[#!]?$/i;
/** "OPS-", "bug " or "RFC", but not the start of a name such as "boto3", or of a sentence. */
const LIKE_SHORTHAND = /^(?:[\p{L}\p{N}_.+/-]{0,30} ?[^\p{L}\p{N}]|\p{Lu}+)$/u;

/** With a single number, nearly any link would be a candidate. */
function isWorthNaming({ agreeing, total }: Proposal): boolean {
  const [link] = agreeing;
  return !link || countNumbers(agreeing) > 1 ||
    (LIKE_SHORTHAND.test(link.prefix) && agreeing.length * 4 >= total);
}

function doubtAbout(proposal: Proposal): Candidate["doubt"] | undefined {
  if (!isUncontested(proposal)) return "contested";
  if (!hasEnoughNumbers(proposal.agreeing)) return "few numbers";
  return ORDINARY_WORD.test(proposal.agreeing[0]!.prefix)
    ? "ordinary word"
    : undefined;
}

/** Takes the best of some rivals if it is beyond doubt. Otherwise they are all candidates. */
function decide(
  rivals: Proposal[],
  learned: Learned,
  isUnclear = false,
): void {
  const [best] = rivals;
  if (best && !doubtAbout(best) && !isUnclear) {
    learned.lessons.push(best);
    return;
  }
  for (const rival of rivals.filter(isWorthNaming)) {
    const doubt = doubtAbout(rival) ?? "ordinary word";
    learned.candidates.push({ ...rival, doubt });
  }
}

/** In a fork, `upstream` is where the issues are. */
function remoteLesson(
  remotes: { name: string; url: string }[],
  links: NumberedLink[],
): Lesson | undefined {
  const upstream = remotes.filter(({ name }) => name === "upstream");
  const usual = remotes.filter(({ name }) => name !== "upstream").slice(0, 1);
  for (const { name, url } of [...upstream, ...usual]) {
    const preset = presetFor(url);
    if (preset) {
      return { ...propose([preset], linksFor(preset, links)), remote: name };
    }
  }
}

function jiraOf({ entries: [entry] }: Lesson): JiraPreset | undefined {
  return entry && "preset" in entry && entry.preset === "jira"
    ? entry
    : undefined;
}

/** One `jira` preset takes all the projects of a site. */
function joinJira(lessons: Lesson[]): Lesson[] {
  const bySite = Map.groupBy(
    lessons,
    (lesson) => jiraOf(lesson)?.url ?? lesson,
  );
  return [...bySite.values()].map((same) => {
    const first = jiraOf(same[0]!);
    if (!first) return same[0]!;
    const projects = same.flatMap((lesson) => jiraOf(lesson)!.projects);
    return {
      entries: [{ ...first, projects }],
      agreeing: same.flatMap(({ agreeing }) => agreeing),
      total: same.reduce((sum, { total }) => sum + total, 0),
    };
  });
}

/** Whether a preset for GitHub or GitLab would link such a text as it is linked: "PR #12" or "acme/app#12". */
function isLeftToPreset(
  links: NumberedLink[],
  preset: Lesson | undefined,
): boolean {
  const { prefix } = links[0]!;
  if (/^[\w.-]+(?:\/[\w.-]+)+[#!]$/.test(prefix) && preset) {
    return isUncontested(propose(preset.entries, links));
  }
  const sign = /(?<=[^\p{L}\p{N}])[#!]$/u.exec(prefix)?.[0];
  if (!sign || !preset) return false;
  const endings = links.map((link) => ({ ...link, text: sign + link.number }));
  return isUncontested(propose(preset.entries, endings));
}

/** The preset for GitHub or GitLab: from the links, else from a remote that they do not contradict. */
function learnPreset(
  links: NumberedLink[],
  remotes: { name: string; url: string }[],
): Learned {
  const learned: Learned = { lessons: [], candidates: [] };
  const taught = forgeProposals(links);
  const remote = remoteLesson(remotes, links);
  if (!remote || (taught[0] && !doubtAbout(taught[0]))) {
    decide(taught, learned);
    return learned;
  }
  // A link or two to another project say nothing against the remote.
  const evidence = linksFor(remote.entries[0] as Preset, links);
  if (isUncontested(remote) || !hasEnoughNumbers(evidence)) {
    learned.lessons.push(remote);
  } else learned.candidates.push({ ...remote, doubt: "contested" });
  const others = taught.filter(({ agreeing }) =>
    !remote.agreeing.includes(agreeing[0]!)
  );
  decide(others, learned);
  return learned;
}

/** `remotes` has `origin` first. */
export function learnRules(
  written: WrittenLink[],
  remotes: { name: string; url: string }[],
): Learned {
  const links = numberedLinksIn(written);
  const learned = learnPreset(links, remotes);
  const isSignContested = learned.lessons.length === 0 &&
    learned.candidates.some(({ doubt }) => doubt === "contested");
  const [preset] = learned.lessons;
  const taken = new Set(
    preset ? linksFor(preset.entries[0] as Preset, links) : [],
  );
  const rest = links.filter((link) => !taken.has(link));
  for (const group of groupsOf(rest, ({ prefix }) => prefix.toLowerCase())) {
    if (isLeftToPreset(group, preset)) continue;
    // Those for GitHub and GitLab have been named as presets.
    const isNamed = ({ agreeing: [link] }: Proposal): boolean =>
      /^(?:[#!]|g[hl]-)$/i.test(link!.prefix) &&
      parseForgeUrl(link!.url)?.service !== undefined;
    const rivals = proposalsFor(group).filter((proposal) => !isNamed(proposal));
    decide(
      rivals,
      learned,
      isSignContested && FORGE_WORD.test(group[0]!.prefix),
    );
  }
  learned.candidates.sort((left, right) =>
    right.agreeing.length - left.agreeing.length
  );
  return { ...learned, lessons: joinJira(learned.lessons) };
}
