/** Plans a move: the edits after which every link leads where it did. It changes nothing. */

import type { Span } from "../shape/places.ts";
import { pageIn } from "../workspace/addresses/resolve.ts";
import { realFileOf } from "../workspace/files/locate.ts";
import { parentOf } from "../workspace/files/paths.ts";
import { textOf } from "../workspace/files/text.ts";
import { changeUrls, type Mend } from "../workspace/links/change_urls.ts";
import type { NewUrl } from "../workspace/links/retype.ts";
import type { Link, PageFacts } from "../workspace/page_facts.ts";
import { scopeAt } from "../workspace/scope.ts";
import type { Workspace } from "../workspace/workspace.ts";
import type { FirstRun } from "./first_run.ts";
import { followBaselines } from "./follow_baseline.ts";
import {
  followImport,
  followLink,
  type MovingPage,
  targetsOf,
} from "./follow_link.ts";
import { statesOf } from "./mended_already.ts";
import { type Move, moverOf, reversed } from "./moves.ts";
import { factsOf } from "../workspace/read_facts.ts";
import { type PageEdits, PageError, type Plan } from "./plan.ts";
import { sidesOf } from "./sides.ts";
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
  const facts = await factsOf(workspace, page);
  if (typeof facts === "string") throw new PageError(page, facts);
  return facts;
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

/** An edit of a URL or an import, with the links that have that URL. */
type PageEdit = PageEdits["edits"][number] & { links: Link[] };

/** The edits that change nothing but their URLs. The other links are added to `left`. */
async function editsOf(changes: Changes, text: string): Promise<PageEdit[]> {
  const { page, facts, left } = changes;
  const { workspace, page: file } = page.before;
  const edits: PageEdit[] = [];
  for (const { specifier, span } of facts.imports) {
    const path = await followImport(page, specifier);
    if (!path) continue;
    const text = path.replace(/["'\\]/g, "\\$&");
    edits.push({ ...span, before: specifier, text, links: [] });
  }
  const wanted = mendsOf(changes);
  const changed = await changeUrls(
    workspace,
    { file, text },
    facts,
    wanted,
  );
  const made = new Set(changed?.mends);
  for (const mend of wanted) {
    const links = [...mend.links];
    if (made.has(mend)) {
      edits.push({ ...mend.edit, before: mend.before, links });
    } else {
      for (const link of links) {
        left.set(link, "its new URL would change the text around it");
      }
    }
  }
  return edits;
}

/** Adds a page's edits to the plan, and what a person must mend there. */
async function addPage(plan: Plan, changes: Changes): Promise<void> {
  const { page, facts, urls, left } = changes;
  const { sides: { before, moves, current }, firstRun } = plan;
  const file = current(page.before.page);
  function leave(span: Span, typed: string, cause: string): void {
    const message = `${JSON.stringify(typed)} is left as it is: ${cause}`;
    plan.unwritten.push({ file, span, message });
  }

  if (urls.size + facts.imports.length > 0) {
    const text = await textOf(before, page.before.page);
    const all = await editsOf(changes, text);
    const states = all.length > 0 && moves.some(({ isDone }) => isDone)
      ? await statesOf(page, facts, all, firstRun)
      : all.map(() => "stale");
    for (const edit of all.filter((_, at) => states[at] === "doubtful")) {
      const span = edit.links[0]?.span ?? edit;
      leave(span, edit.before, "it may have been mended already");
    }
    const edits = all.filter((_, at) => states[at] === "stale");
    const links = edits.flatMap(({ links }) => links);
    if (edits.length > 0) {
      plan.pages.push({
        file,
        newFile: page.after.page,
        text,
        edits,
        urls: new Map(links.map((link) => [link.url, urls.get(link)!.url])),
      });
    }
  }
  for (const [{ span, url, typedUrl = url }, cause] of left) {
    leave(span, typedUrl, cause);
  }
}

/**
 * `pages` are all that may hold a link, where they lie now. `firstRun` is given
 * if this finishes a move that was interrupted. Rejects with a `PageError`.
 */
export async function planMove(
  workspace: Workspace,
  moves: Move[],
  pages: string[],
  firstRun?: FirstRun,
): Promise<Plan> {
  const sides = await sidesOf(workspace, moves, pages);
  const { before, after, moved } = sides;
  const done = moves.filter(({ isDone }) => isDone);
  const isTouched = await touchedBy(sides);
  const plan: Plan = {
    sides,
    firstRun,
    pages: [],
    baselines: [],
    unwritten: [],
    oldTargets: new Set(),
  };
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
      const [old] = done.length > 0 ? await targetsOf(page, link) : [];
      if (old) plan.oldTargets.add(old);
      if ("cannot" in change) changes.left.set(link, change.cannot);
      else changes.urls.set(link, change);
    }
    await addPage(plan, changes);
  }
  await followBaselines(plan);
  return plan;
}
