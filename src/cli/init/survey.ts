/** Reads a repository's pages for its first configuration. */

import {
  type SiteSurvey,
  sourcePathsIn,
  surveySite,
} from "../../check/survey/survey_site.ts";
import type { SurveyedPages } from "../../check/survey/surveyed_pages.ts";
import { learnRules } from "../../config/learn/learn_rules.ts";
import type { Learned, Lesson } from "../../config/learn/lessons.ts";
import { parseConfig } from "../../config/settings.ts";
import type { Config } from "../../config/types.ts";
import { homeFolder, lstat, toSystem } from "../../disk/paths.ts";
import type { FileEvidence, NamedPage } from "../../config/learn/file_rules.ts";
import { followLink } from "../../workspace/links/follow.ts";
import { scopeAt } from "../../workspace/scope.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { childOf, parentOf, pathWithin } from "../../workspace/files/paths.ts";
import { remotesOf } from "../../workspace/git/config.ts";
import { factsOf } from "../../workspace/read_facts.ts";
import { select, type Selection } from "../selection.ts";
import { shown, tell, withProgress } from "../terminal.ts";

export interface Survey extends Learned, SiteSurvey {}

const MAY_BE_REFERENCE = /\d|-[A-F]{2}/;
const WIKI = { preset: "wiki" } as const;
const WIKI_FOLDERS = [".obsidian", ".foam"];
const LEAST_WIKI_LINKS = 10;

/** A symbolic link may lead out of the configuration's folder, which `site` may not. */
function isRealFolder(file: string): boolean {
  return lstat(file)?.isDirectory ?? false;
}

/** The pages under a folder, all with this configuration. */
export function selectWith(folder: string, config: Config): Promise<Selection> {
  return select({
    paths: [toSystem(folder)],
    config: parseConfig(config),
    verb: "read",
    skipsIgnored: "unless named",
    keepsEvidence: true,
  });
}

/** The pages have been read with the `wiki` preset alone. */
function wikiLesson(
  top: string,
  pages: SurveyedPages,
  paths: string[],
): Lesson | undefined {
  const lesson = { entries: [WIKI], agreeing: [], total: 0 };
  const holders = ["", ...new Set(paths.map((path) => path.split("/")[0]!))];
  const mark = holders.flatMap((folder) =>
    WIKI_FOLDERS.map((name) => childOf(folder, name))
  )
    .find((path) => isRealFolder(childOf(top, path)));
  if (mark) return { ...lesson, note: `there is a folder ${mark}` };
  const all = [...pages.values()].flatMap(({ links }) => links)
    .filter(({ rule, url }) => rule && url[0] !== "#");
  const found = all.filter(({ missingName }) => missingName === undefined);
  // TOML has double brackets too, and a few of its names may be those of pages.
  return found.length >= LEAST_WIKI_LINKS && found.length * 2 >= all.length
    ? { ...lesson, note: `${found.length} [[names]] are those of pages` }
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
      const target = (await followLink(workspace, scope, page, url)).page;
      const path = target && pathWithin(top, target);
      if (path) named.push({ text, path });
    }
  }
  let texts: string[] | undefined;
  return {
    named,
    paths: [...pages.keys()].map((page) => pathWithin(top, page)!),
    texts: () =>
      texts ??= [...pages.keys()].map((page) =>
        Deno.readTextFileSync(toSystem(page))
      ),
  };
}

/** A page that cannot be read is named and skipped. */
export async function survey(top: string): Promise<Survey> {
  const selection = await selectWith(top, { rules: [WIKI] });
  const { workspace } = selection;
  const pages: SurveyedPages = new Map();
  for (const page of withProgress(selection.pages)) {
    const facts = await factsOf(workspace, page);
    if (typeof facts === "string") tell(`Skipped ${shown(page)}. ${facts}`);
    else pages.set(page, facts);
  }
  const paths = await sourcePathsIn(workspace, top);
  const written = [...pages.values()].flatMap(({ evidence }) => evidence);
  const learned = learnRules(
    written,
    await remotesOf(workspace, top, homeFolder()),
    await fileEvidenceIn(workspace, top, pages),
  );
  const wiki = wikiLesson(top, pages, paths);
  if (wiki) learned.lessons.push(wiki);
  const docs = childOf(top, "docs");
  // Wiki names are looked up under the root, which must then hold them all.
  const hasDocs = isRealFolder(docs) &&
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
  return { ...learned, ...site };
}

/** The keys that have something to say. */
function filled<Value extends object>(value: Value): Value | undefined {
  const entries = Object.entries(value).filter(([, one]) =>
    one && (typeof one !== "object" || Object.keys(one).length > 0)
  );
  return entries.length > 0 ? Object.fromEntries(entries) as Value : undefined;
}

export function configFrom({ lessons, layout, silences }: Survey): Config {
  const { mounts, lenient, ...site } = layout;
  const listed = (wanted: string): string[] =>
    silences.filter(({ key }) => key === wanted).map(({ entry }) => entry);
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
