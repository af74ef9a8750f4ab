/** Plans a move: the edits after which every link leads where it did. It changes nothing. */

import { foundBy, pageIn } from "../workspace/addresses/resolve.ts";
import { realFileOf } from "../workspace/files/locate.ts";
import { childOf, isPage, parentOf } from "../workspace/files/paths.ts";
import { textOf } from "../workspace/files/text.ts";
import { sourcePathsIn } from "../workspace/git/ignored.ts";
import { changeUrls, type Mend } from "../workspace/links/change_urls.ts";
import type { NewUrl } from "../workspace/links/retype.ts";
import type { Link, PageFacts } from "../workspace/page_facts.ts";
import { scopeAt } from "../workspace/scope.ts";
import { statOf, type Workspace } from "../workspace/workspace.ts";
import { followBaselines } from "./follow_baseline.ts";
import { followImport, followLink, type MovingPage } from "./follow_link.ts";
import { type Move, moverOf, reversed } from "./moves.ts";
import { factsToFollow, withBlocksAsItems } from "./page_links.ts";
import type { PageEdits, Plan } from "./plan.ts";
import { type Sides, sidesOf } from "./sides.ts";
import { touchedBy } from "./touched_names.ts";

interface Changes {
  page: MovingPage;
  facts: PageFacts;
  urls: Map<Link, NewUrl>;
  /** Why each cannot be written. */
  left: Map<Link, string>;
}

/** It rejects if a page cannot be read, since that may hold a link. */
async function factsFor(
  workspace: Workspace,
  page: string,
): Promise<PageFacts> {
  const facts = await factsToFollow(workspace, page);
  if (typeof facts === "string") throw new PageError(page, facts);
  return facts;
}

export class PageError extends Error {
  constructor(readonly file: string, message: string) {
    super(message);
  }
}

/**
 * A move that is done may have been mended before, and a link must not move
 * twice. Gives 1 for a page with links that are dead only now, -1 for one with
 * links that were dead only before, and 0 if that does not tell.
 */
async function needOf({ page, facts }: Changes): Promise<number> {
  let [broken, mended] = [0, 0];
  for (const { url, rule } of facts.links) {
    if (rule) continue;
    const was = await foundBy(page.before, url) !== undefined;
    const is = await foundBy(page.after, url) !== undefined;
    if (was && !is) broken = 1;
    if (is && !was) mended = 1;
  }
  return broken - mended;
}

/** Keeps only the changes that are sure, after a move that is done. */
async function dropDoubtful(all: Changes[]): Promise<void> {
  const needs: number[] = [];
  for (const changes of all) needs.push(await needOf(changes));
  const usual = Number(needs.includes(1)) - Number(needs.includes(-1));
  for (const [at, { page, urls, left }] of all.entries()) {
    const need = needs[at] || usual;
    for (const link of need > 0 ? [] : urls.keys()) {
      const isBroken = await foundBy(page.before, link.url) &&
        !await foundBy(page.after, link.url);
      if (link.rule || isBroken) continue;
      urls.delete(link);
      if (need === 0) left.set(link, "it may have been mended already");
    }
  }
}

/** Several links may share a URL, through a definition. */
function mendsOf({ urls, left }: Changes): Mend[] {
  const byPlace = Map.groupBy(
    urls.keys(),
    ({ urlSpan }) => urlSpan && `${urlSpan.line}:${urlSpan.column}`,
  );
  for (const link of byPlace.get(undefined) ?? []) {
    left.set(link, "its URL cannot be changed by itself");
  }
  byPlace.delete(undefined);
  return [...byPlace.values()].map((links) => ({
    edit: { ...links[0]!.urlSpan!, text: urls.get(links[0]!)!.typed },
    before: links[0]!.typedUrl!,
    links: new Set(links),
  }));
}

async function editsOf(
  changes: Changes,
  { current }: Sides,
): Promise<PageEdits | undefined> {
  const { page, facts, urls, left } = changes;
  const { workspace, page: file } = page.before;
  const edits: PageEdits["edits"] = [];
  for (const { specifier, span } of facts.imports) {
    const text = await followImport(page, specifier);
    if (text) {
      edits.push({
        ...span,
        before: specifier,
        text: text.replace(/["'\\]/g, "\\$&"),
      });
    }
  }
  const wanted = mendsOf(changes);
  if (wanted.length + edits.length === 0) return undefined;
  const text = await textOf(workspace, file);
  const changed = await changeUrls(
    workspace,
    { file, text: withBlocksAsItems(text) },
    facts,
    wanted,
  );
  const made = new Set(changed?.mends);
  const newUrls = new Map<string, string>();
  for (const mend of wanted) {
    if (made.has(mend)) edits.push({ ...mend.edit, before: mend.before });
    for (const link of mend.links) {
      if (made.has(mend)) newUrls.set(link.url, urls.get(link)!.url);
      else left.set(link, "its new URL would change the text around it");
    }
  }
  const newFile = page.after.page;
  return edits.length > 0
    ? { file: current(file), newFile, text, edits, urls: newUrls }
    : undefined;
}

/** The pages under `top` that git does not ignore, and those that are moved. */
export async function pagesToFollow(
  workspace: Workspace,
  top: string,
  moves: Move[],
): Promise<string[]> {
  const paths = await sourcePathsIn(workspace, top, isPage);
  const pages = new Set(paths.map((path) => childOf(top, path)));
  for (const { from, to, isDone } of moves) {
    const file = isDone ? to : from;
    if (isPage(file) && (await statOf(workspace, file))?.isFolder === false) {
      pages.add(file);
    }
  }
  return [...pages];
}

/** `pages` are all that may hold a link, where they lie now. Rejects with a `PageError`. */
export async function planMove(
  workspace: Workspace,
  moves: Move[],
  pages: string[],
): Promise<Plan> {
  const sides = await sidesOf(workspace, moves, pages);
  const { before, after, moved, current } = sides;
  const done = moves.filter(({ isDone }) => isDone);
  const isTouched = await touchedBy(sides);
  const all: Changes[] = [];
  for (const file of pages.map(moverOf(reversed(done)))) {
    const facts = await factsFor(before, file);
    const { config } = await scopeAt(before, parentOf(file));
    // Without its root or its mounts, its links would pass for dead, and be left.
    if (config.isBroken) {
      throw new PageError(
        config.file ?? file,
        "The configuration cannot be used; check says why",
      );
    }
    const links = moved(file) !== file
      ? facts.links
      : facts.links.filter(({ url, rule, typedUrl }) =>
        isTouched(url) || (rule && typedUrl && isTouched(typedUrl))
      );
    if (links.length + facts.imports.length === 0) continue;
    // Through a symbolic link, a page's links start in another folder than where it lies.
    if (await realFileOf(before, file) !== file) continue;
    const page = {
      before: await pageIn(before, file),
      after: await pageIn(after, moved(file)),
      moved,
    };
    const changes: Changes = { page, facts, urls: new Map(), left: new Map() };
    for (const link of links) {
      const change = await followLink(page, link);
      if (!change) continue;
      if ("cannot" in change) changes.left.set(link, change.cannot);
      else changes.urls.set(link, change);
    }
    all.push(changes);
  }
  if (done.length > 0) await dropDoubtful(all);
  const plan: Plan = { sides, pages: [], baselines: [], unwritten: [] };
  for (const changes of all) {
    const edits = await editsOf(changes, sides);
    if (edits) plan.pages.push(edits);
    for (const [{ span, url, typedUrl = url }, cause] of changes.left) {
      plan.unwritten.push({
        file: current(changes.page.before.page),
        span,
        message: `${JSON.stringify(typedUrl)} is left as it is: ${cause}`,
      });
    }
  }
  await followBaselines(plan);
  return plan;
}
