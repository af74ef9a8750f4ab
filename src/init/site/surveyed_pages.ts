/** Judges pages that have been read once under a configuration that is only being tried. */

import type { Settings } from "../../config/settings.ts";
import { configAt } from "../../workspace/config/config.ts";
import type { ConfigState } from "../../workspace/config/config_state.ts";
import { childOf, parentOf } from "../../workspace/files/paths.ts";
import type { Link, PageFacts } from "../../workspace/pages/page_facts.ts";
import { type Scope, scopeWith } from "../../workspace/scope.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import type { Layout } from "../../check/layout/choose_layout.ts";
import { judgeLink, type Verdict } from "../../check/judge.ts";
import type { LinkInPage } from "../../check/link_in_page.ts";

/** The facts of each page, by its file. */
export type SurveyedPages = Map<string, PageFacts>;

export interface JudgedLink extends LinkInPage {
  verdict: Verdict | undefined;
}

export async function configWith(
  workspace: Workspace,
  top: string,
  layout: Layout,
): Promise<ConfigState> {
  const found = await configAt(workspace, top);
  const { root, base, mounts, lenient } = layout;
  const fileOf = (path: string): string =>
    childOf(top, path === "." ? "" : path);
  const settings: Settings = {
    ...found.settings,
    site: { root, base, static: layout.static },
    check: { ...found.settings.check, mounts, lenient },
  };
  return {
    ...found,
    settings,
    folder: top,
    root: root && fileOf(root),
    staticRoot: layout.static && fileOf(layout.static),
    mounts: Object.entries(mounts).map(([address, path]) => ({
      address,
      folder: fileOf(path),
    })),
  };
}

export async function judgeUnder(
  workspace: Workspace,
  top: string,
  layout: Layout,
  links: { page: string; link: Link }[],
): Promise<JudgedLink[]> {
  const config = await configWith(workspace, top, layout);
  const scopes = new Map<string, Scope>();
  const judged: JudgedLink[] = [];
  for (const { page, link } of links) {
    const folder = parentOf(page);
    if (!scopes.has(folder)) {
      scopes.set(folder, await scopeWith(workspace, config, folder));
    }
    const linkInPage = { workspace, scope: scopes.get(folder)!, page, link };
    judged.push({ ...linkInPage, verdict: await judgeLink(linkInPage) });
  }
  return judged;
}

/** The links that were written out, and that `check` would report if they were dead. */
export function writtenLinksIn(
  pages: SurveyedPages,
): { page: string; link: Link }[] {
  return [...pages].flatMap(([page, { links, silencedLines }]) =>
    links.filter(({ rule, kind, span, isUnsure }) =>
      !rule && !isUnsure && kind !== "definition" &&
      !silencedLines.has(span.line)
    )
      .map((link) => ({ page, link }))
  );
}
