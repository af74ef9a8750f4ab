/** A page's links and anchors. No page's text stays in memory. */

import { budgetOf } from "../render/budget.ts";
import { anchorsIn } from "../render/html/urls.ts";
import {
  outlineOf,
  parseForOutline,
  type Target,
} from "../render/source/targets.ts";
import type { CompiledRule } from "../rules/compile_rule.ts";
import { copyOf, lineStarts, type Place, placeOf } from "../shape/places.ts";
import { FileError } from "./files/files.ts";
import { readText } from "./files/text.ts";
import { isRemote } from "./links/follow.ts";
import { type PageSource, parsePage, renderPage } from "./parse_page.ts";
import { type Query, untilChange, type Workspace } from "./workspace.ts";

export interface PageLink extends Omit<Target, "start">, Place {
  /** Of a wiki link whose page was not found. */
  missingName?: string;
}

export interface PageFacts {
  /** But for those to other hosts. */
  links: PageLink[];
  /** How many links each rule makes. */
  counts: Map<CompiledRule, number>;
  /** Some of its anchors, in lower case: those that are known without rendering it. */
  ids: Set<string>;
  unclosed: Place[];
  undefinedReferences: (Place & { name: string })[];
}

/** A string says why there are none. */
export async function factsIn(
  workspace: Workspace,
  page: PageSource,
): Promise<PageFacts | string> {
  const { text } = page;
  const { result, problem, names } = await parsePage(
    workspace,
    page,
    (pipeline, env) => ({
      pipeline,
      parsed: parseForOutline(pipeline, text, env),
    }),
  );
  if (!result) return problem;
  const { pipeline, parsed } = result;
  const { targets, ids, unclosed, undefinedReferences } = outlineOf(
    pipeline,
    text,
    parsed,
  );
  let starts: number[] | undefined;
  const place = (start: number): Place =>
    placeOf(starts ??= lineStarts(text), start);
  const counts: PageFacts["counts"] = new Map();
  for (const { rule } of targets) {
    if (rule) counts.set(rule, (counts.get(rule) ?? 0) + 1);
  }
  return {
    links: targets.filter(({ url }) => !isRemote(url)).map((
      { url, start, isPicture, rule },
    ) => ({
      url: copyOf(url),
      isPicture,
      rule,
      missingName: names.missingName({ url, rule }),
      ...place(start),
    })),
    counts,
    ids: new Set(ids.map((id) => copyOf(id.toLowerCase()))),
    unclosed: unclosed.map(place),
    undefinedReferences: undefinedReferences.map(({ name, start }) => ({
      name: copyOf(name),
      ...place(start),
    })),
  };
}

export const factsOf: Query<Promise<PageFacts | string>> = untilChange(
  async (workspace, file) => {
    const read = await readText(workspace, file);
    return read instanceof FileError
      ? `Cannot read it: ${read.message}`
      : await factsIn(workspace, { file, text: read.text });
  },
);

/** The ids and names in what the renderer makes of a page. Nothing, if it cannot be rendered. */
export const anchorsOf: Query<Promise<string[] | undefined>> = untilChange(
  async (workspace, file) => {
    const read = await readText(workspace, file);
    if (read instanceof FileError) return undefined;
    const { result } = await renderPage(
      workspace,
      { file, text: read.text },
      ({ env }) => {
        budgetOf(env).colours = 0;
      },
    );
    return result && anchorsIn(result.html).map(copyOf);
  },
);
