/** Learns rules from the links that a repository has written out. A wrong link is worse than a missing one. */

import { parseForgeUrl } from "../../rules/references/forge_url.ts";
import type { Preset } from "../../rules/types.ts";
import {
  type EvidenceLink,
  groupsOf,
  isUncontested,
  type NumberedLink,
  numberedLinksIn,
  type Proposal,
  propose,
  wordOf,
} from "./evidence.ts";
import { linksFor } from "./forge_presets.ts";
import { proposalsFor } from "./number_rules.ts";
import {
  choosePreset,
  type NamedRemote,
  ownershipTest,
} from "./choose_preset.ts";
import { type FileEvidence, learnFileRules } from "./file_rules.ts";
import { decide, type Learned, type Lesson } from "./lessons.ts";
import { countPlainMentions } from "./standing.ts";

type JiraPreset = Extract<Preset, { preset: "jira" }>;

/**
 * Prefixes such as "PR #" and "issue". They name no repository, so they are as
 * unclear as a bare `#`.
 */
const FORGE_WORD = /^(?:issue|pr|pull request|mr|merge request) ?[#!]?$/i;
function jiraOf({ entries: [entry] }: Lesson): JiraPreset | undefined {
  return entry && "preset" in entry && entry.preset === "jira"
    ? entry
    : undefined;
}

/** Joins the lessons for one Jira site into one preset with all their projects. */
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

/** How many plain `#12` each page has, by its path. */
export function plainMentionsIn(
  files: FileEvidence | undefined,
): Map<string, number> {
  return new Map(
    files?.paths.map((
      path,
      at,
    ) => [path, countPlainMentions(files.texts[at] ?? "")]),
  );
}

/** Learns all the rules that the links and the git remote are evidence for. `remotes` has `origin` first. */
export function learnRules(
  written: EvidenceLink[],
  remotes: NamedRemote[],
  files?: FileEvidence,
): Learned {
  const links = numberedLinksIn(written);
  const learned = choosePreset(written, links, remotes, plainMentionsIn(files));
  const aboutPreset = learned.candidates.length;
  const isSignContested = learned.lessons.length === 0 &&
    learned.candidates.some(({ doubt }) => doubt !== "few numbers");
  const [preset] = learned.lessons;
  const taken = new Set(
    preset ? linksFor(preset.entries[0] as Preset, links) : [],
  );
  const own = files
    ? learnFileRules(files, links, ownershipTest(remotes))
    : undefined;
  learned.lessons.push(...own?.lessons ?? []);
  learned.candidates.push(...own?.candidates ?? []);
  const words = new Set(
    own?.lessons.map(({ agreeing }) => wordOf(agreeing[0]!)),
  );
  const doubted = new Map(
    own?.candidates.map(({ agreeing, total }) => [wordOf(agreeing[0]!), total]),
  );
  const rest = links.filter((link) =>
    !taken.has(link) && !words.has(wordOf(link))
  );
  const open = groupsOf(rest, ({ prefix }) => prefix.toLowerCase()).filter((
    group,
  ) => !isLeftToPreset(group, preset)).flat();
  for (const group of groupsOf(open, wordOf)) {
    // Those for GitHub and GitLab have been named as presets.
    const isNamed = ({ agreeing: [link] }: Proposal): boolean =>
      /^(?:[#!]|g[hl]-)$/i.test(link!.prefix) &&
      parseForgeUrl(link!.url)?.service !== undefined;
    const rivals = proposalsFor(group).filter((proposal) => !isNamed(proposal));
    decide(
      rivals,
      learned,
      // The word may mostly stand for files, and those are in doubt.
      (doubted.get(wordOf(group[0]!)) ?? 0) > 2 * group.length ||
        (isSignContested && FORGE_WORD.test(group[0]!.prefix)),
    );
  }
  const others = learned.candidates.splice(aboutPreset)
    .sort((left, right) => right.agreeing.length - left.agreeing.length);
  return {
    lessons: joinJira(learned.lessons),
    candidates: [...learned.candidates, ...others],
  };
}
