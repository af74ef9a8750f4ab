/** Reads a repository's pages for its first configuration. */

import { parseConfig } from "../config/settings.ts";
import { findReferences } from "../render/source/references.ts";
import { sentenceAround } from "../shape/sentence.ts";
import { foundBy } from "../workspace/addresses/resolve.ts";
import { realFileOf } from "../workspace/files/locate.ts";
import { textOf } from "../workspace/files/text.ts";
import { parsePage } from "../workspace/parsing/parse_page.ts";
import { limitToBackedPages, type PlainMatch } from "./rules/backed_pages.ts";
import { isForgePreset } from "./rules/remote_preset.ts";
import { type SiteSurvey, surveySite } from "./site/survey_site.ts";
import type { SurveyedPages } from "./site/surveyed_pages.ts";
import { learnRules, plainMentionsIn } from "./rules/learn_rules.ts";
import type { Learned, Lesson } from "./rules/lessons.ts";
import type { Config } from "../config/types.ts";
import type { FileEvidence, NamedPage } from "./rules/file_rules.ts";
import { pipelineFor, scopeAt } from "../workspace/scope.ts";
import { statOf, type Workspace } from "../workspace/workspace.ts";
import { childOf, parentOf, pathWithin } from "../workspace/files/paths.ts";
import { remotesOf } from "../workspace/git/config.ts";
import { urlMountsFor } from "./site/url_mounts.ts";
import { sourcePathsIn } from "../workspace/files/source_paths.ts";

export interface Survey extends Learned, SiteSurvey {}

const MAY_BE_REFERENCE = /\d|-[A-F]{2}/;
const WIKI = { preset: "wiki" } as const;
/** The configuration with which the pages must have been read. */
export const SURVEY_CONFIG: Config = { rules: [WIKI] };
const WIKI_FOLDERS = [".obsidian", ".foam"];
const LEAST_WIKI_LINKS = 10;

/**
 * Whether this is a folder and no symbolic link. A link may lead out of the
 * configuration's folder, which `site` may not.
 */
async function isRealFolder(
  workspace: Workspace,
  file: string,
): Promise<boolean> {
  return Boolean((await statOf(workspace, file))?.isFolder) &&
    await realFileOf(workspace, file) === file;
}

async function wikiLesson(
  workspace: Workspace,
  top: string,
  pages: SurveyedPages,
  paths: string[],
): Promise<Lesson | undefined> {
  const lesson = { entries: [WIKI], agreeing: [], total: 0 };
  const holders = ["", ...new Set(paths.map((path) => path.split("/")[0]!))];
  const marks = holders.flatMap((folder) =>
    WIKI_FOLDERS.map((name) => childOf(folder, name))
  );
  for (const mark of marks) {
    if (await isRealFolder(workspace, childOf(top, mark))) {
      return {
        ...lesson,
        note: `It was added because of your folder ${mark}.`,
      };
    }
  }
  const all = [...pages.values()].flatMap(({ links }) => links)
    .filter(({ rule, url }) => rule && url[0] !== "#");
  const found = all.filter(({ missingName }) => missingName === undefined);
  // TOML has double brackets too, and a few of its names may be those of pages.
  return found.length >= LEAST_WIKI_LINKS && found.length * 2 >= all.length
    ? {
      ...lesson,
      note:
        `It was added because ${found.length} [[names]] in your pages are those of other pages.`,
    }
    : undefined;
}

/** The titles of the pages, and the texts of the links that lead to one. */
async function fileEvidenceIn(
  workspace: Workspace,
  top: string,
  pages: SurveyedPages,
): Promise<FileEvidence> {
  const named: NamedPage[] = [];
  for (const [page, { title, links }] of pages) {
    if (title) named.push({ text: title, path: pathWithin(top, page)! });
    const scope = await scopeAt(workspace, parentOf(page));
    for (const { text, url } of links) {
      if (!text || !MAY_BE_REFERENCE.test(text) || url[0] === "#") continue;
      const target = (await foundBy({ workspace, scope, page }, url))?.page;
      const path = target && pathWithin(top, target);
      if (path) named.push({ text, path });
    }
  }
  const texts: string[] = [];
  for (const page of pages.keys()) texts.push(await textOf(workspace, page));
  return {
    named,
    paths: [...pages.keys()].map((page) => pathWithin(top, page)!),
    texts,
  };
}

async function plainMatchesOf(
  workspace: Workspace,
  top: string,
  { entries }: Lesson,
  { paths, texts }: FileEvidence,
): Promise<PlainMatch[]> {
  const pipeline = pipelineFor(workspace, parseConfig({ rules: entries }));
  const matches: PlainMatch[] = [];
  for (const [at, page] of paths.entries()) {
    const text = texts[at]!;
    const { result = [] } = await parsePage(
      workspace,
      { file: childOf(top, page), text, pipeline },
      (_, env) => findReferences(pipeline, text, { ...env, skipsProse: true }),
    );
    for (const reference of result) {
      const isBare = !reference.raw.includes("/");
      matches.push({ page, isBare, sentence: sentenceAround(text, reference) });
    }
  }
  return matches;
}

/**
 * Learns the rules and the site's layout from the pages. The workspace must
 * have `SURVEY_CONFIG`, and keep evidence. `home` has the user's own git
 * configuration.
 */
export async function survey(
  workspace: Workspace,
  top: string,
  pages: SurveyedPages,
  home: string | undefined,
): Promise<Survey> {
  const paths = await sourcePathsIn(workspace, top);
  const written = [...pages].flatMap(([page, { evidence }]) =>
    evidence.map((link) => ({ ...link, page: pathWithin(top, page)! }))
  );
  const files = await fileEvidenceIn(workspace, top, pages);
  const remotes = await remotesOf(workspace, top, home);
  const learned = learnRules(written, remotes, files);
  const [first] = learned.lessons;
  if (first && isForgePreset(first.entries[0]!)) {
    const matches = await plainMatchesOf(workspace, top, first, files);
    const limited = limitToBackedPages(
      first,
      written,
      plainMentionsIn(files),
      matches,
    );
    learned.lessons.shift();
    if ("doubt" in limited) learned.candidates.unshift(limited);
    else learned.lessons.unshift(limited);
  }
  const wiki = await wikiLesson(workspace, top, pages, paths);
  if (wiki) learned.lessons.push(wiki);
  const docs = childOf(top, "docs");
  // Wiki names are looked up under the root, which must then hold them all.
  const hasDocs = await isRealFolder(workspace, docs) &&
    !(wiki &&
      [...pages].some(([page, { counts }]) =>
        counts.size > 0 && pathWithin(docs, page) === undefined
      ));
  const site = await surveySite(
    workspace,
    top,
    paths,
    pages,
    hasDocs ? "docs" : undefined,
  );
  const { layout } = site;
  const mounts = {
    ...layout.mounts,
    ...await urlMountsFor(workspace, top, paths, site, pages, remotes),
  };
  return { ...learned, ...site, layout: { ...layout, mounts } };
}

/** The object without its empty values. Nothing, if none is left. */
function filled<Value extends object>(value: Value): Value | undefined {
  const entries = Object.entries(value).filter(([, one]) =>
    one && (typeof one !== "object" || Object.keys(one).length > 0)
  );
  return entries.length > 0 ? Object.fromEntries(entries) as Value : undefined;
}

export function configFrom({ lessons, layout, silences }: Survey): Config {
  const { mounts, lenient, ...site } = layout;
  const listed = (wanted: string): string[] =>
    silences.filter(({ key }) => key === wanted).flatMap((
      { entry, spared = [] },
    ) => [entry, ...spared]);
  return {
    rules: lessons.flatMap(({ entries }) => entries),
    math: true,
    emoji: true,
    site: filled(site),
    check: filled({
      mounts,
      lenient,
      ignore: listed("ignore"),
      off: listed("off"),
    }),
  };
}
