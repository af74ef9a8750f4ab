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

export interface Silence {
  key: "ignore" | "off";
  entry: string;
  /** The patterns that follow it. */
  spared?: string[];
  /** How many warnings it stands for, and why those cannot be judged. */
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

function ignoring(entry: string, links: unknown[], reason: string): Silence {
  return { key: "ignore", entry, warnings: links.length, reason };
}

function largeGroups<Item>(
  items: Item[],
  keyOf: (item: Item) => string | undefined,
): [string, Item[]][] {
  return [...Map.groupBy(items, keyOf)].filter((
    group,
  ): group is [string, Item[]] =>
    group[0] !== undefined && group[1].length >= LEAST_WARNINGS
  );
}

function targetsOf(links: DeadLink[]): string[] {
  return [...new Set(links.map(({ missing }) => missing))];
}

/** Folders that do not exist, unless most of their files are elsewhere, as after a move. */
async function generatedFolders(
  top: string,
  dead: DeadLink[],
  paths: readonly string[],
): Promise<[Silence, DeadLink[]][]> {
  const folders = new Map<DeadLink, string | undefined>();
  for (const one of dead) {
    const folder = await missingFolderOf(
      one.workspace,
      childOf(top, one.missing),
    );
    folders.set(one, folder && pathWithin(top, folder));
  }
  const stems = new Set(paths.map(stemOf));
  return largeGroups(dead, (one) => folders.get(one)).flatMap(
    ([folder, under]) => {
      const targets = targetsOf(under);
      const moved = targets.filter((path) => stems.has(stemOf(path)));
      if (targets.length < LEAST_TARGETS || moved.length * 2 > targets.length) {
        return [];
      }
      const links = [
        ...under,
        ...dead.filter(({ missing }) => missing === folder),
      ];
      const pattern = `${escapePattern(folder)}/**`;
      return [[
        ignoring(pattern, links, "links into a folder that does not exist"),
        links,
      ]];
    },
  );
}

/** One word as the URL in pages of many folders is a generator's keyword, and no file. */
function keywords(
  dead: DeadLink[],
  paths: readonly string[],
): [Silence, DeadLink[]][] {
  const stems = new Set(paths.flatMap(upward).map(stemOf));
  const words = largeGroups(
    dead,
    ({ link: { url } }) =>
      /^\w+$/.test(url) && !stems.has(url.toLowerCase()) ? url : undefined,
  );
  return words.flatMap(([word, links]) => {
    const targets = targetsOf(links);
    if (targets.length < LEAST_TARGETS) return [];
    const shared = upward(parentOf(targets[0]!)).find((folder) =>
      folder === "" || targets.every((path) => path.startsWith(`${folder}/`))
    );
    const pattern = `${shared ? `${escapePattern(shared)}/` : ""}**/${word}`;
    return [[
      ignoring(pattern, links, `links to the keyword "${word}"`),
      links,
    ]];
  });
}

/** Numbered pages of which nearly none exists under that name, as where a build renames them. */
function renamedPages(
  dead: DeadLink[],
  paths: readonly string[],
): [Silence, DeadLink[]][] {
  const NUMBERED = /^((?:.*\/)?\p{L}+[-_]?)\d+(\.\w+)$/u;
  const patternOf = (path: string): string | undefined => {
    const [, lead, ending] = NUMBERED.exec(path) ?? [];
    return lead && `${escapePattern(lead)}*${ending}`;
  };
  return largeGroups(
    dead,
    ({ missing }) => isPage(missing) ? patternOf(missing) : undefined,
  )
    .flatMap(([pattern, links]) => {
      const lead = NUMBERED.exec(links[0]!.missing)![1]!;
      const existing = paths.filter((path) =>
        nameOf(path).startsWith(nameOf(lead)) && isPage(path) &&
        NUMBERED.test(path)
      );
      const targets = targetsOf(links);
      if (
        targets.length < LEAST_WARNINGS ||
        !isNearlyAll(targets, existing.length)
      ) return [];
      return [[
        ignoring(
          `/${pattern}`,
          links,
          "links to numbered pages that only a build has",
        ),
        links,
      ]];
    });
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

/** Folders in which nearly no built page that a link names has a source, as where a book links to its sibling. */
async function builtPages(
  top: string,
  dead: DeadLink[],
  judged: JudgedLink[],
): Promise<[Silence, DeadLink[]][]> {
  const groups = largeGroups(
    dead,
    ({ missing }) => missing.endsWith(".html") ? parentOf(missing) : undefined,
  );
  if (groups.length === 0) return [];
  const alive = await countArrivals(
    judged.filter(({ link }) => link.url.includes(".html")),
    parentOf,
  );
  return groups.flatMap(([folder, links]) =>
    targetsOf(links).length < LEAST_TARGETS ||
      !isNearlyAll(targetsOf(links), alive.get(childOf(top, folder)))
      ? []
      : [[
        ignoring(
          `${escapePattern(folder)}/*.html`,
          links,
          "links to built pages whose source is not there",
        ),
        links,
      ]]
  );
}

/** Pages that a generator fills in: nearly none of the anchors that links name in them is there. */
async function filledPages(
  top: string,
  judged: JudgedLink[],
): Promise<Silence[]> {
  const groups = largeGroups(
    judged,
    ({ verdict }) => verdict?.fault === "anchor" ? verdict.page : undefined,
  );
  if (groups.length === 0) return [];
  const alive = await countArrivals(
    judged.filter(({ link }) => anchorIn(link.url) !== ""),
    String,
  );
  return groups.flatMap(([page, links]) => {
    const ids = new Set(links.map(({ link }) => anchorIn(link.url)));
    // A page's own table of contents may just be stale.
    const isFilled = ids.size >= LEAST_TARGETS && links.some((one) =>
      one.page !== page
    ) &&
      isNearlyAll([...ids], alive.get(page));
    const pattern = `/${escapePattern(pathWithin(top, page) ?? "")}#*`;
    return isFilled
      ? [ignoring(pattern, links, "anchors in a page that a build fills in")]
      : [];
  });
}

/** The syntax that means something else to the generator. */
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

/** A pattern for missing files must not take a page that is there out of the check. */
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
  function take(found: [Silence, DeadLink[]][]): void {
    const taken = new Set(found.flatMap(([, links]) => links));
    dead = dead.filter((one) => !taken.has(one));
    silences.push(...found.map(([silence]) => silence));
  }
  take(await generatedFolders(top, dead, paths));
  take(keywords(dead, paths));
  take(renamedPages(dead, paths));
  take(await builtPages(top, dead, judged));
  if (isLenient) silences.push(...await filledPages(top, judged));
  const harmless = silences.map((one) => sparingPages(one, paths));
  return [...harmless, ...foreignSyntax(pages)];
}
