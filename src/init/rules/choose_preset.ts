/** Chooses the preset for GitHub or GitLab, by the written links and the git remote. */

import type { WrittenLink } from "../../rules/references/agreement.ts";
import type { Preset } from "../../rules/types.ts";
import {
  countNumbers,
  hasEnoughNumbers,
  isUncontested,
  type NumberedLink,
  type Proposal,
  propose,
} from "./evidence.ts";
import {
  agreeingWith,
  forgeProposals,
  hostOf,
  identityOf,
  linksFor,
  presetOf,
} from "./forge_presets.ts";
import { decide, doubtAbout, type Learned, type Lesson } from "./lessons.ts";
import { isReleaseNotes } from "./release_notes.ts";
import { type ForgePreset, pathOf, presetFor } from "./remote_preset.ts";
import { standingOf } from "./standing.ts";

export type Ownership = "ours" | "our owner's" | "foreign";

export interface NamedRemote {
  name: string;
  url: string;
}

/** With so many different numbers, the links outweigh the remote. */
const NUMBERS_AGAINST_REMOTE = 20;
const LEAST_MENTIONS = 3;
const WITHOUT_MENTIONS = ["issues", "commits", "urls"] as const;

/** The preset that the git remote suggests. In a fork, `upstream` is where the issues are. */
function remoteLesson(
  remotes: NamedRemote[],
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

function presetIn({ entries: [entry] }: Proposal): ForgePreset {
  return entry as ForgePreset;
}

/**
 * Gives a test of whose a URL is: this repository's under any owner, that of
 * another repository of its owner, or foreign.
 */
export function ownershipTest(
  remotes: NamedRemote[],
): (url: string) => Ownership {
  const presets = remotes.flatMap(({ url }) => presetFor(url) ?? []);
  const names = presets.map(identityOf);
  const owners = presets.map((preset) =>
    `${hostOf(preset)} ${pathOf(preset).split("/")[0]!.toLowerCase()}`
  );
  return (url) => {
    const [, host, owner, name] =
      /^https?:\/\/(?:www\.)?([^/]+)\/([^/]+)\/([^/]+)/.exec(
        url.toLowerCase(),
      ) ?? [];
    if (names.includes(`${host} ${name}`)) return "ours";
    return owners.includes(`${host} ${owner}`) ? "our owner's" : "foreign";
  };
}

/**
 * The lesson, without `mentions` unless the links show that `@name` means a
 * user. In a guide to Java, `@Inject` is none.
 */
function withProvenMentions(remote: Lesson, written: WrittenLink[]): Lesson {
  const preset = presetIn(remote);
  const mentions = written.filter(({ text, url }) =>
    /^@[\w.-]+$/.test(text) &&
    url.toLowerCase().replace(/^https?:\/\/(?:www\.)?|\/$/g, "") ===
      `${hostOf(preset)}/${text.slice(1).toLowerCase()}`
  );
  if (mentions.length >= LEAST_MENTIONS) return remote;
  return {
    ...remote,
    entries: [{ ...preset, kinds: [...WITHOUT_MENTIONS] } as Preset],
    note:
      '@name stays text. If it means a user here, add "mentions" to "kinds".',
  };
}

/**
 * Whether the remote's preset is safe for the release notes. It is if their
 * links agree with it, or if they have none and no other tracker is in sight.
 */
function holdsInReleaseNotes(
  own: ForgePreset,
  evidence: NumberedLink[],
  mentions: ReadonlyMap<string, number>,
): boolean {
  const linksIn = Map.groupBy(evidence, ({ page }) => page);
  const notes = [...mentions.keys()].filter(isReleaseNotes);
  const withLinks = notes.filter((page) => linksIn.has(page));
  if (withLinks.length > 0) {
    return withLinks.some((page) =>
      ["agrees", "silent"].includes(
        standingOf(own, linksIn.get(page)!, mentions.get(page)!),
      )
    );
  }
  return notes.length > 0 &&
    !hasEnoughNumbers(
      evidence.filter((link) => /^https?:/.test(link.url) && !presetOf(link)),
    );
}

/**
 * Chooses the preset for `#12`, from the git remote and the links. `remotes`
 * has `origin` first. `mentions` counts the plain `#12` in each page, by its
 * path.
 */
export function choosePreset(
  written: WrittenLink[],
  links: NumberedLink[],
  remotes: NamedRemote[],
  mentions: ReadonlyMap<string, number>,
): Learned {
  const learned: Learned = { lessons: [], candidates: [] };
  const taught = forgeProposals(links);
  const remote = remoteLesson(remotes, links);
  if (!remote) {
    decide(taught, learned);
    return learned;
  }
  const own = presetIn(remote);
  const evidence = linksFor(own, links);
  const proven = taught[0] && !doubtAbout(taught[0]) ? taught[0] : undefined;
  const exact = new Set(remote.agreeing);
  const agreeing = agreeingWith(own, evidence);
  const holdsInNotes = holdsInReleaseNotes(own, evidence, mentions);
  const inNotes = evidence.filter(({ page }) => page && isReleaseNotes(page));
  const isProvenInNotes = inNotes.length > 0 &&
    isUncontested({
      entries: [],
      agreeing: agreeingWith(own, inNotes),
      total: inNotes.length,
    });
  if (evidence.length === 0 && taught.length === 0) {
    learned.lessons.push(withProvenMentions(remote, written));
  } else if (evidence.length > 0 && isUncontested({ ...remote, agreeing })) {
    // The links' owner is right in a fork, and after a transfer it leads on to the new one.
    learned.lessons.push(proven ?? { ...remote, agreeing });
  } else if (
    !isProvenInNotes && proven &&
    countNumbers(proven.agreeing) >= NUMBERS_AGAINST_REMOTE
  ) {
    const note = `Your git remote "${remote.remote}" is another repository, ${
      pathOf(own)
    }, but the links count for more.`;
    learned.lessons.push({ ...proven, note });
  } else if (holdsInNotes || isProvenInNotes) {
    const lesson = { ...remote, agreeing, isForReleaseNotes: true };
    learned.lessons.push(
      isProvenInNotes ? lesson : withProvenMentions(lesson, written),
    );
  } else {
    const rival = taught.find(({ agreeing }) => !exact.has(agreeing[0]!));
    learned.candidates.push(
      { ...remote, doubt: "remote contradicted" },
      ...rival ? [{ ...rival, doubt: "against remote" as const }] : [],
    );
  }
  return learned;
}
