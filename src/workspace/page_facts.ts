/** What a page holds that a check needs. No page's text stays in memory. */

import { silencedLines } from "../render/source/silenced_lines.ts";
import {
  outlineOf,
  parseForOutline,
  type Target,
} from "../render/source/targets.ts";
import type { CompiledRule } from "../rules/compile_rule.ts";
import {
  type Mismatch,
  mismatchIn,
  type WrittenLink,
} from "../rules/references/agreement.ts";
import { copyOf, lineStarts, type Place, placeOf } from "../shape/places.ts";
import { FileError, unlessUnreadable } from "./files/files.ts";
import { readText } from "./files/text.ts";
import { frontMatterIn, frontMatterOf } from "./front_matter.ts";
import { isRemote } from "./links/follow.ts";
import { invalidOrdersIn } from "./page_order.ts";
import { type PageSource, parsePage } from "./parse_page.ts";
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
  /** The written links whose text ends in a digit, if they were asked for. Rules can be learned from them. */
  numberedLinks: WrittenLink[];
  wrongReferences: (Mismatch & { link: PageLink })[];
  /** The anchors that are known without rendering it, by their lower case. */
  ids: Map<string, string>;
  mayHaveMoreIds: boolean;
  /** The Markdown files that an `.mdx` page imports, as it names them. */
  imports: string[];
  invalidOrders: (Place & { key: string; value: unknown })[];
  unclosed: Place[];
  undefinedReferences: (Place & { name: string })[];
  silencedLines: Set<number>;
}

const IMPORTED_PAGE = /\bfrom\s*["']([^"'\n]+\.(?:mdx?|markdown))["']/gi;

/** Where a key of the front matter stands. Of "sidebar.order", that is its last name. */
function indexOfKey(text: string, key: string): number {
  const name = key.split(".").at(-1);
  return Math.max(
    0,
    text.search(new RegExp(`(?<![\\w-])${name}["']?[ \\t]*[:=]`)),
  );
}

/** A string says why there are none. */
export async function factsIn(
  workspace: Workspace,
  page: PageSource,
  keepsNumberedLinks = false,
): Promise<PageFacts | string> {
  const { text } = page;
  let starts: number[] | undefined;
  const place = (start: number): Place =>
    placeOf(starts ??= lineStarts(text), start);

  const { result, problem, names } = await parsePage(
    workspace,
    page,
    (pipeline, env) => {
      const parsed = parseForOutline(pipeline, text, {
        ...env,
        keepsNumberedLinks,
      });
      const outline = outlineOf(pipeline, text, parsed);
      // Here, since it runs the rules, which need the deadline.
      const mismatches = outline.targets.map(({ text, url }) =>
        text ? mismatchIn(pipeline.linker.matcher, { text, url }) : undefined
      );
      return { outline, mismatches, env: parsed.env };
    },
  );
  if (!result) return problem;

  const { outline, mismatches, env } = result;
  const frontMatter = env.frontMatter as Record<string, unknown>;
  const imports = String(env.moduleCode ?? "").matchAll(IMPORTED_PAGE);
  const facts: PageFacts = {
    links: [],
    counts: new Map(),
    numberedLinks: [],
    wrongReferences: [],
    ids: new Map(outline.ids.map(copyOf).map((id) => [id.toLowerCase(), id])),
    mayHaveMoreIds: outline.mayHaveMoreIds,
    imports: [...imports].map(([, path]) => copyOf(path!)),
    invalidOrders: invalidOrdersIn(frontMatter).map(([key, value]) => ({
      key,
      value: structuredClone(value),
      ...place(indexOfKey(text, key)),
    })),
    unclosed: outline.unclosed.map(place),
    undefinedReferences: outline.undefinedReferences.map(({ name, start }) => ({
      name: copyOf(name),
      ...place(start),
    })),
    silencedLines: silencedLines(text),
  };
  const linkOf = ({ url, start, isPicture, rule }: Target): PageLink => ({
    url: copyOf(url),
    isPicture,
    rule,
    missingName: names.missingName({ url, rule }),
    ...place(start),
  });
  outline.targets.forEach((target, index) => {
    const { url, rule, text = "" } = target;
    if (rule) facts.counts.set(rule, (facts.counts.get(rule) ?? 0) + 1);
    if (!isRemote(url)) facts.links.push(linkOf(target));
    if (keepsNumberedLinks && /\d$/.test(text)) {
      facts.numberedLinks.push({ text: copyOf(text), url: copyOf(url) });
    }
    const mismatch = mismatches[index];
    if (mismatch) {
      const link = { ...linkOf(target), text: copyOf(text) };
      facts.wrongReferences.push({ ...mismatch, link });
    }
  });
  return facts;
}

/** Of the pages that have been read for their facts, so that none is read twice. */
const knownDrafts = untilChange(() => new Map<string, boolean>());

export async function readFacts(
  workspace: Workspace,
  file: string,
  keepsNumberedLinks = false,
): Promise<PageFacts | string> {
  const drafts = knownDrafts(workspace, "");
  const read = await readText(workspace, file);
  if (read instanceof FileError) return `Cannot read it: ${read.message}`;
  const { text } = read;
  drafts.set(file, /draft/i.test(text) && (await frontMatterIn(text)).isDraft);
  return await factsIn(workspace, { file, text }, keepsNumberedLinks);
}

export const factsOf: Query<Promise<PageFacts | string>> = untilChange(
  readFacts,
);

export async function isDraft(
  workspace: Workspace,
  file: string,
): Promise<boolean> {
  return knownDrafts(workspace, "").get(file) ??
    (await unlessUnreadable(frontMatterOf(workspace, file)))?.isDraft ?? false;
}
