/**
 * Answers a page's wiki links. The renderer cannot wait for a file, so it gets
 * the likely answer, and renders again in the rare case that this was wrong.
 */

import type { Env } from "../../render/build_renderer.ts";
import { isMdx } from "../../render/local.ts";
import type { CompiledRule } from "../../rules/compile_rule.ts";
import { encodeNames } from "../../rules/encode_url.ts";
import { isWikiRule } from "../../rules/presets/wiki.ts";
import { unlessUnreadable } from "../files/files.ts";
import { isListed } from "../files/locate.ts";
import { indexOf } from "../files/page_index.ts";
import { childOf, parentOf, pathWithin, relativePath } from "../files/paths.ts";
import { frontMatterOf } from "../front_matter.ts";
import type { Scope } from "../scope.ts";
import { untilChange, type Workspace } from "../workspace.ts";
import {
  createPageFinder,
  foldName,
  nearestFirst,
  type PageFinder,
} from "./find_page.ts";

export interface WikiNames {
  /** For the renderer. */
  env: Env;
  findPage(name: string): string | undefined;
  /** What it has been told, by name. */
  answers: Map<string, string | undefined>;
  /** The name, if this link is a wiki link to a page that was not found. */
  missingName(link: { rule?: CompiledRule; url: string }): string | undefined;
  /** Reads what the answers rested on, and says whether one was wrong. */
  revise(): Promise<boolean>;
}

const finders = new WeakMap<readonly string[], PageFinder>();

export async function finderFor(
  workspace: Workspace,
  root: string,
): Promise<PageFinder> {
  const files = (await indexOf(workspace, root)).files();
  if (!finders.has(files)) finders.set(files, createPageFinder(files));
  return finders.get(files)!;
}

/** Obsidian writes `aliases`, and Foam `alias`, also with commas. It reads every page. */
const aliasesUnder = untilChange(async (workspace, root) => {
  const pages = new Map<string, string[]>();
  for (const path of (await indexOf(workspace, root)).pages()) {
    const frontMatter = frontMatterOf(workspace, childOf(root, path));
    const { aliases, alias } = (await unlessUnreadable(frontMatter))?.data ??
      {};
    for (const value of [aliases, alias]) {
      const names = typeof value === "string"
        ? [value, ...value.split(",")]
        : [value ?? []].flat();
      for (
        const name of new Set(names.map((one) => foldName(String(one).trim())))
      ) {
        pages.set(name, [...pages.get(name) ?? [], path]);
      }
    }
  }
  return pages;
});

/** Without `text`, the page is taken to have wiki links. */
export async function wikiNamesFor(
  workspace: Workspace,
  { root, pipeline }: Scope,
  file: string,
  text = "[[",
): Promise<WikiNames> {
  const from = pathWithin(root, file) ?? "";
  const finder = pipeline.linker.wiki.length > 0 && text.includes("[[")
    ? await finderFor(workspace, root)
    : undefined;
  const answers: WikiNames["answers"] = new Map();
  const missing = new Map<string, string>();
  const hidden = new Set<string>();
  let aliases: Map<string, string[]> | undefined;

  function pathOf(name: string): string | undefined {
    const isShown = (path: string): boolean => !hidden.has(path);
    return finder?.(name, from).find(isShown) ??
      nearestFirst(
        name.includes("#") ? [] : aliases?.get(foldName(name)) ?? [],
        from,
      ).find(isShown);
  }

  function urlOf(name: string): string | undefined {
    const path = pathOf(name);
    return path && encodeNames(relativePath(parentOf(from), path));
  }

  function findPage(name: string): string | undefined {
    if (!answers.has(name)) answers.set(name, urlOf(name));
    return answers.get(name);
  }

  async function revise(): Promise<boolean> {
    let wasWrong = false;
    for (const [name, answer] of answers) {
      for (;;) {
        const path = pathOf(name);
        if (path === undefined) {
          if (aliases || name.includes("#")) break;
          aliases = await aliasesUnder(workspace, root);
        } else if (
          await isListed(workspace, childOf(root, path))
        ) break;
        else hidden.add(path);
      }
      wasWrong ||= urlOf(name) !== answer;
    }
    if (wasWrong) {
      answers.clear();
      missing.clear();
    }
    return wasWrong;
  }

  return {
    env: {
      isMdx: isMdx(file),
      findPage: finder && findPage,
      onMissingPage: (url: string, name: string) => missing.set(url, name),
    },
    findPage,
    answers,
    missingName: ({ rule, url }) =>
      rule && isWikiRule(rule) ? missing.get(url.split("#")[0]!) : undefined,
    revise,
  };
}
