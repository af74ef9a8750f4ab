/** The pages that an `.mdx` page imports, and so shows as a part of itself. */

import { targetOfInclude } from "../links/includes.ts";
import type { Workspace } from "../workspace.ts";
import { type PageFacts, PageFailure } from "./page_facts.ts";
import { factsOf } from "./read_facts.ts";

/** The facts of a page and of all that it imports, at any depth, by their files. Nothing, if one is missing or cannot be read. */
export async function withImportedPages(
  workspace: Workspace,
  page: string,
): Promise<Map<string, PageFacts> | undefined> {
  const files = new Set([page]);
  const pages = new Map<string, PageFacts>();
  for (const file of files) {
    const facts = await factsOf(workspace, file);
    if (facts instanceof PageFailure) return undefined;
    pages.set(file, facts);
    for (const include of facts.includes.filter(({ syntax }) => !syntax)) {
      const target = await targetOfInclude(workspace, file, include);
      if (!target.file) return undefined;
      files.add(target.file);
    }
  }
  return pages;
}
