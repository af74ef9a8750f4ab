/** Finds what `check` cannot judge in a repository, and the narrowest lines that say so. */

import type { Code } from "../../config/problem.ts";
import { compilePaths } from "../../rules/page_paths.ts";
import { PAGE_ENDING } from "../../shape/names.ts";
import { foundBy } from "../../workspace/addresses/resolve.ts";
import { anchorIn } from "../../workspace/addresses/urls.ts";
import {
  childOf,
  isPage,
  nameOf,
  parentOf,
  pathWithin,
  upward,
} from "../../workspace/files/paths.ts";
import { missingFolderOf } from "../../check/missing_folders.ts";
import type { JudgedLink, SurveyedPages } from "./surveyed_pages.ts";
import { escapePattern } from "../../workspace/files/ignore_patterns.ts";

/** An entry for `check.ignore` or `check.off`. */
export interface Silence {
  key: "ignore" | "off";
  entry: string;
  /** The `!` patterns that follow it, which keep existing pages in the check. */
  spared?: string[];
  /** How many warnings it hides, and why those cannot be judged. */
  warnings: number;
  reason: string;
}

/** A handful of warnings is no reason to silence any. */
const LEAST_WARNINGS = 10;
/** Many links to one or two missing pages are just dead. */
const LEAST_TARGETS = 3;
const NEARLY_ALL = 0.9;

interface DeadLink extends JudgedLink {
  /** The path from the top that it names. */
  missing: string;
}

function stemOf(path: string): string {
  return nameOf(path).replace(PAGE_ENDING, "").replace(/\.html$/, "")
    .toLowerCase();
}

/** One cause of false warnings. It sorts links into groups, and knows the pattern that hides a group. */
interface Detector<Link> {
  /** The group of a link, if it may have this cause. */
  keyOf(link: Link): string | undefined | Promise<string | undefined>;
  /** The pattern for `check.ignore`. Nothing, if the links of this group may just be dead. */
  patternFor(
    key: string,
    group: Link[],
  ): string | undefined | Promise<string | undefined>;
  /** What the links are, as it follows "hides 12 warnings about". */
  reasonFor(key: string): string;
  /** The links outside the group that its pattern hides too. */
  alsoHides?(key: string, link: Link): boolean;
}

/** The silences that a detector finds for its large groups, and the links that they leave. */
async function detect<Link>(
  detector: Detector<Link>,
  links: Link[],
): Promise<{ silences: Silence[]; left: Link[] }> {
  const keys: (string | undefined)[] = [];
  for (const link of links) keys.push(await detector.keyOf(link));
  const silences: Silence[] = [];
  const hidden = new Set<Link>();
  for (const [key, group] of Map.groupBy(links, (_, at) => keys[at])) {
    if (key === undefined || group.length < LEAST_WARNINGS) continue;
    const entry = await detector.patternFor(key, group);
    if (entry === undefined) continue;
    const all = [
      ...group,
      ...links.filter((link) => detector.alsoHides?.(key, link)),
    ];
    for (const link of all) hidden.add(link);
    const reason = detector.reasonFor(key);
    silences.push({ key: "ignore", entry, warnings: all.length, reason });
  }
  return { silences, left: links.filter((link) => !hidden.has(link)) };
}

function targetsOf(links: DeadLink[]): string[] {
  return [...new Set(links.map(({ missing }) => missing))];
}

/**
 * Detects folders that only a build makes. A missing folder whose files are
 * mostly elsewhere has moved instead.
 */
function generatedFolders(
  top: string,
  paths: readonly string[],
): Detector<DeadLink> {
  const stems = new Set(paths.map(stemOf));
  return {
    async keyOf({ workspace, missing }): Promise<string | undefined> {
      const folder = await missingFolderOf(workspace, childOf(top, missing));
      return folder && pathWithin(top, folder);
    },
    patternFor(folder, group): string | undefined {
      const targets = targetsOf(group);
      const moved = targets.filter((path) => stems.has(stemOf(path)));
      const isGenerated = targets.length >= LEAST_TARGETS &&
        moved.length * 2 <= targets.length;
      return isGenerated ? `${escapePattern(folder)}/**` : undefined;
    },
    reasonFor: () => "links into a folder that does not exist",
    alsoHides: (folder, { missing }) => missing === folder,
  };
}

/**
 * Detects a generator's keywords. One word as the URL in pages of many folders
 * is no file.
 */
function keywords(paths: readonly string[]): Detector<DeadLink> {
  const stems = new Set(paths.flatMap(upward).map(stemOf));
  return {
    keyOf: ({ link: { url } }) =>
      /^\w+$/.test(url) && !stems.has(url.toLowerCase()) ? url : undefined,
    patternFor(word, group): string | undefined {
      const targets = targetsOf(group);
      if (targets.length < LEAST_TARGETS) return undefined;
      const shared = upward(parentOf(targets[0]!)).find((folder) =>
        folder === "" || targets.every((path) => path.startsWith(`${folder}/`))
      );
      return `${shared ? `${escapePattern(shared)}/` : ""}**/${word}`;
    },
    reasonFor: (word) => `links to the keyword "${word}"`,
  };
}

/**
 * Detects numbered pages that a build renames: nearly none exists under the
 * linked name.
 */
function renamedPages(paths: readonly string[]): Detector<DeadLink> {
  const NUMBERED = /^((?:.*\/)?\p{L}+[-_]?)\d+(\.\w+)$/u;
  return {
    keyOf({ missing }): string | undefined {
      if (!isPage(missing)) return undefined;
      const [, lead, ending] = NUMBERED.exec(missing) ?? [];
      return lead && `/${escapePattern(lead)}*${ending}`;
    },
    patternFor(pattern, group): string | undefined {
      const lead = NUMBERED.exec(group[0]!.missing)![1]!;
      const existing = paths.filter((path) =>
        nameOf(path).startsWith(nameOf(lead)) && isPage(path) &&
        NUMBERED.test(path)
      );
      const targets = targetsOf(group);
      const areRenamed = targets.length >= LEAST_WARNINGS &&
        isNearlyAll(targets, existing.length);
      return areRenamed ? pattern : undefined;
    },
    reasonFor: () => "links to numbered pages that only a build has",
  };
}

/** How many different files and anchors the sound links lead to, under the key of each file. */
async function countArrivals(
  links: JudgedLink[],
  keyOf: (file: string) => string,
): Promise<Map<string, number>> {
  const counts = new Map<string, number>();
  const seen = new Set<string>();
  for (const one of links.filter(({ verdict }) => !verdict)) {
    const found = await foundBy(one, one.link.url);
    const target = `${found?.file}#${anchorIn(one.link.url)}`;
    if (!found || seen.has(target)) continue;
    seen.add(target);
    const key = keyOf(found.page ?? found.file);
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return counts;
}

function isNearlyAll(dead: unknown[], alive = 0): boolean {
  return dead.length >= NEARLY_ALL * (dead.length + alive);
}

/**
 * Detects folders of built pages, as where a book links to its sibling: nearly
 * no linked `.html` has a source.
 */
function builtPages(top: string, judged: JudgedLink[]): Detector<DeadLink> {
  let alive: Map<string, number> | undefined;
  return {
    keyOf: ({ missing }) =>
      missing.endsWith(".html") ? parentOf(missing) : undefined,
    async patternFor(folder, group): Promise<string | undefined> {
      alive ??= await countArrivals(
        judged.filter(({ link }) => link.url.includes(".html")),
        parentOf,
      );
      const targets = targetsOf(group);
      const areBuilt = targets.length >= LEAST_TARGETS &&
        isNearlyAll(targets, alive.get(childOf(top, folder)));
      return areBuilt ? `${escapePattern(folder)}/*.html` : undefined;
    },
    reasonFor: () => "links to built pages whose source is not there",
  };
}

/**
 * Detects pages that a generator fills in: nearly none of the anchors that
 * links name is there.
 */
function filledPages(top: string, judged: JudgedLink[]): Detector<JudgedLink> {
  let alive: Map<string, number> | undefined;
  return {
    keyOf: ({ verdict }) =>
      verdict?.fault === "anchor" ? verdict.page : undefined,
    async patternFor(page, group): Promise<string | undefined> {
      alive ??= await countArrivals(
        judged.filter(({ link }) => anchorIn(link.url) !== ""),
        String,
      );
      const ids = new Set(group.map(({ link }) => anchorIn(link.url)));
      // A page's own table of contents may just be stale.
      const isFilled = ids.size >= LEAST_TARGETS &&
        group.some((one) => one.page !== page) &&
        isNearlyAll([...ids], alive.get(page));
      const path = pathWithin(top, page) ?? "";
      return isFilled ? `/${escapePattern(path)}#*` : undefined;
    },
    reasonFor: () => "anchors in a page that a build fills in",
  };
}

/** Turns off the warnings for syntax that means something else to the generator. */
function foreignSyntax(pages: SurveyedPages): Silence[] {
  const all = [...pages.values()];
  const ids = new Set(all.flatMap(({ ids }) => [...ids.keys()]));
  function turningOff(
    code: Code,
    subjects: string[],
    isForeign: (subject: string) => boolean,
    reason: string,
  ): Silence[] {
    const foreign = subjects.filter(isForeign).length;
    return foreign >= LEAST_WARNINGS && foreign >= NEARLY_ALL * subjects.length
      ? [{ key: "off", entry: code, warnings: subjects.length, reason }]
      : [];
  }
  return [
    ...turningOff(
      "unclosed-block",
      all.flatMap(({ unclosed }) => unclosed.map(({ subject }) => subject)),
      (line) => /^::: *\w+(?:\.\w+)+$/.test(line),
      'lines such as "::: package.module", which are no blocks',
    ),
    ...turningOff(
      "undefined-reference",
      all.flatMap(({ undefinedLabels }) =>
        undefinedLabels.map(({ subject }) => subject)
      ),
      (name) =>
        /^`.*`$|^\w+(?:(?:\.|::)\w+)+$/.test(name) ||
        ids.has(name.toLowerCase()),
      "names of code or of headings, which a plugin defines",
    ),
  ];
}

/**
 * Adds an exception for each existing page that the pattern would take out of
 * the check.
 */
function sparingPages(silence: Silence, paths: readonly string[]): Silence {
  const pattern = compilePaths([silence.entry]);
  const pages = paths.filter((path) => isPage(path) && pattern.fits(path));
  return {
    ...silence,
    spared: pages.map((path) => `!/${escapePattern(path)}`),
  };
}

/**
 * The entries for `check.ignore` and `check.off` that hide what cannot be
 * judged. `paths` are the files under `top`. `isLenient` says that another
 * generator builds the pages.
 */
export async function silencesFor(
  top: string,
  paths: readonly string[],
  pages: SurveyedPages,
  judged: JudgedLink[],
  isLenient: boolean,
): Promise<Silence[]> {
  let dead = judged.flatMap((one): DeadLink[] => {
    const missing = one.verdict?.fault === "missing" &&
      pathWithin(top, one.verdict.file);
    return missing ? [{ ...one, missing }] : [];
  });
  const silences: Silence[] = [];
  // The first that explains a link takes it from the others.
  const detectors = [
    generatedFolders(top, paths),
    keywords(paths),
    renamedPages(paths),
    builtPages(top, judged),
  ];
  for (const detector of detectors) {
    const found = await detect(detector, dead);
    silences.push(...found.silences);
    dead = found.left;
  }
  if (isLenient) {
    silences.push(...(await detect(filledPages(top, judged), judged)).silences);
  }
  const harmless = silences.map((one) => sparingPages(one, paths));
  return [...harmless, ...foreignSyntax(pages)];
}
