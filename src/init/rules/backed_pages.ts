/**
 * Limits the `github` or `gitlab` preset to the pages in which `#12` surely
 * means an issue. Elsewhere, `#2` may be a step, and `@name` a bot.
 */

import { plural } from "../../shape/wording.ts";
import { nameOf, parentOf, upward } from "../../workspace/files/paths.ts";
import { type EvidenceLink, groupsOf, numberedLinksIn } from "./evidence.ts";
import { linksFor } from "./forge_presets.ts";
import type { Candidate, Lesson } from "./lessons.ts";
import { isReleaseNotes } from "./release_notes.ts";
import type { ForgePreset } from "./remote_preset.ts";
import { standingOf } from "./standing.ts";
import { escapePattern } from "../../workspace/files/ignore_patterns.ts";

/** What the preset would link in a page. */
export interface PlainMatch {
  page: string;
  /**
   * It is a `#12`, `@name` or hash alone, which may mean something else. A
   * pasted URL or `owner/name#12` cannot.
   */
  isBare: boolean;
  sentence: string;
}

const SHOWN_MATCHES = 3;

/**
 * A short list of patterns that fits each of the `wanted` pages, and no page
 * that is not `backed`.
 */
function patternsFor(
  wanted: string[],
  backed: Set<string>,
  pages: readonly string[],
): string[] {
  /** The patterns that could stand for a page: its folders, the outermost first, its name, and itself. */
  function choicesFor(page: string): string[] {
    const folders = upward(parentOf(page)).filter(Boolean).reverse();
    const anchored = (path: string): string =>
      escapePattern(path.includes("/") ? path : `/${path}`);
    return [
      ...folders.map((folder) => `${anchored(folder)}/`),
      escapePattern(nameOf(page)).replace(/^[!#]/, "\\$&"),
      anchored(page),
    ];
  }
  const barred = new Set(
    pages.filter((page) => !backed.has(page)).flatMap(choicesFor),
  );
  const pairs = wanted.flatMap((page) =>
    choicesFor(page).filter((pattern) => !barred.has(pattern)).map((
      pattern,
    ) => ({ pattern, page }))
  );
  const covered = new Set<string>();
  const patterns: string[] = [];
  for (const group of groupsOf(pairs, ({ pattern }) => pattern)) {
    const fresh = group.filter(({ page }) => !covered.has(page));
    if (fresh.length === 0) continue;
    const { pattern, page } = fresh[0]!;
    // For one page, a wider pattern would only take in the pages that come later.
    const isTooWide = group.length === 1 && page.includes("/") &&
      !(pattern.endsWith("/") && isReleaseNotes(`${pattern}a.md`));
    patterns.push(isTooWide ? choicesFor(page).at(-1)! : pattern);
    for (const { page } of fresh) covered.add(page);
  }
  return patterns.sort();
}

/** A few matches to show, from pages as far apart as may be. */
function sampleOf(matches: PlainMatch[]): PlainMatch[] {
  const step = Math.max(1, Math.floor(matches.length / SHOWN_MATCHES));
  return matches.filter((_, at) => at % step === 0).slice(0, SHOWN_MATCHES);
}

/**
 * Limits a preset to the release notes, and to pages whose own links agree with
 * it. `mentions` counts the plain `#12` in each page, by its path. `matches` is
 * what the lesson's preset would link in them.
 */
export function limitToBackedPages(
  lesson: Lesson,
  written: EvidenceLink[],
  mentions: ReadonlyMap<string, number>,
  matches: PlainMatch[],
): Lesson | Candidate {
  const pages = [...mentions.keys()];
  const preset = lesson.entries[0] as ForgePreset;
  // "PR #12" says as much as "#12" does.
  const numbered = numberedLinksIn(written).map((link) =>
    /(?:^|\s)#$/.test(link.prefix)
      ? { ...link, prefix: "#", text: `#${link.number}` }
      : link
  );
  const linksIn = Map.groupBy(linksFor(preset, numbered), ({ page }) => page);
  const standings = new Map(
    pages.map((
      page,
    ) => [
      page,
      standingOf(preset, linksIn.get(page) ?? [], mentions.get(page)!),
    ]),
  );
  // If some notes came from another repository, those in other subfolders may have too.
  const hasImportedNotes = lesson.isForReleaseNotes &&
    pages.some((page) =>
      isReleaseNotes(page) && standings.get(page) === "other"
    );
  const backed = new Set(pages.filter((page) => {
    const standing = standings.get(page);
    if (!isReleaseNotes(page)) {
      return standing === "agrees" && !lesson.isForReleaseNotes;
    }
    return standing === "agrees" ||
      (standing === "silent" && !(hasImportedNotes && page.includes("/")));
  }));
  const outside = matches.filter(({ page, isBare }) =>
    isBare && !backed.has(page)
  );
  if (outside.length === 0 && !lesson.isForReleaseNotes) return lesson;

  const withMatches = new Set(matches.map(({ page }) => page));
  const leftOut = new Set(outside.map(({ page }) => page));
  const advice = [
    ...outside.length > 0
      ? [
        `${plural(outside.length, "mention")} in ${
          plural(leftOut.size, "other page")
        } ${
          outside.length === 1
            ? "stays text, since it"
            : "stay text, since they"
        } may mean something else. For example:`,
      ]
      : [],
    ...new Set(
      sampleOf(outside).map(({ page, sentence }) => `  ${page}: ${sentence}`),
    ),
    ...pages.filter((page) =>
      standings.get(page) === "both" && leftOut.has(page)
    ).map((page) =>
      `In ${page}, # stands for two repositories. To link the part that is about this one, put <!-- linkify-rules-off --> above the other part, and add the page to "paths".`
    ),
  ];
  if (backed.size === 0) return { ...lesson, advice, doubt: "no backed page" };
  const needed = [...backed].filter((page) =>
    isReleaseNotes(page) || withMatches.has(page)
  );
  const paths = patternsFor(
    needed.length > 0 ? needed : [...backed],
    backed,
    pages,
  );
  return {
    ...lesson,
    entries: [{ ...preset, paths }],
    advice: [
      ...advice,
      'To link the mentions in another page too, add that page to "paths".',
    ],
  };
}
