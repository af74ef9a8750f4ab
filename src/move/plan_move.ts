/** Plans a move: the edits after which every link leads where it did. It changes nothing. */

import { pageIn } from "../workspace/addresses/resolve.ts";
import { realFileOf } from "../workspace/files/locate.ts";
import { parentOf } from "../workspace/files/paths.ts";
import { textOf } from "../workspace/files/text.ts";
import type { NewUrl } from "../workspace/links/retype.ts";
import {
  type Link,
  type PageFacts,
  PageFailure,
} from "../workspace/pages/page_facts.ts";
import { factsOf } from "../workspace/pages/read_facts.ts";
import { scopeAt } from "../workspace/scope.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { mentionsOf } from "./by_hand/mentions.ts";
import { notesOn } from "./by_hand/notes.ts";
import type { FirstRun } from "./first_run.ts";
import { followBaselines } from "./follow_baseline.ts";
import { followLink, type MovingPage, targetsOf } from "./follow_link.ts";
import { followNavigation } from "./follow_navigation.ts";
import { statesOf } from "./updated_already.ts";
import { type Move, moverOf, reversed } from "./moves.ts";
import {
  includeEditsOf,
  type Leave,
  textEditsOf,
  urlEditsOf,
} from "./page_edits.ts";
import { type Plan, PlanError } from "./plan.ts";
import { sidesOf } from "./sides.ts";
import { sitesTouchedBy } from "./sites.ts";
import { touchedBy } from "./touched_names.ts";

/** A page's facts. It rejects if a page cannot be read, since that may hold a link. */
async function factsFor(
  workspace: Workspace,
  page: string,
): Promise<PageFacts> {
  const facts = await factsOf(workspace, page);
  if (facts instanceof PageFailure) throw new PlanError(page, facts.message);
  return facts;
}

/**
 * Adds one page to the plan: the edits of these links and of its includes, and
 * what is left to do there by hand.
 */
async function addPage(
  plan: Plan,
  page: MovingPage,
  facts: PageFacts,
  links: Link[],
): Promise<void> {
  const { sides: { before, moves, current }, firstRun } = plan;
  const file = current(page.before.page);
  const hasMoved = moves.some(({ isDone }) => isDone);
  const leave: Leave = (span, text, cause, suggestion) => {
    const message = `${JSON.stringify(text)} is left as it is: ${cause}`;
    plan.byHand.push({ file, span, text, suggestion, message });
  };

  const urls = new Map<Link, NewUrl>();
  for (const link of links) {
    const change = await followLink(page, link);
    if (!change) continue;
    const [old] = hasMoved ? await targetsOf(page, link) : [];
    if (old) plan.oldTargets.add(old);
    if ("cannot" in change) {
      leave(link.span, link.typedUrl ?? link.url, change.cannot);
    } else urls.set(link, change);
  }
  if (urls.size + facts.includes.length === 0) return;
  const text = await textOf(before, page.before.page);
  const all = [
    ...await includeEditsOf(page, { facts, text }, leave),
    ...await urlEditsOf(page, { facts, text }, urls, leave),
  ];
  const states = all.length > 0 && hasMoved
    ? await statesOf(page, facts, all, firstRun)
    : all.map(() => "stale");
  for (const edit of all.filter((_, at) => states[at] === "doubtful")) {
    const span = edit.links[0]?.span ?? edit;
    leave(span, edit.before, "it may have been mended already", edit.text);
  }
  const edits = all.filter((_, at) => states[at] === "stale");
  if (edits.length === 0) return;
  const changed = edits.flatMap(({ links }) => links);
  plan.pages.push({
    file,
    newFile: page.after.page,
    text,
    edits: [...edits, ...await textEditsOf(page, { facts, text }, edits)],
    urls: new Map(changed.map((link) => [link.url, urls.get(link)!.url])),
  });
}

/**
 * Works out all the edits for these moves. `pages` are all that may hold a
 * link, where they lie now. The other files under `tops` are searched for old
 * paths. `firstRun` is given if this finishes a move that was interrupted.
 * Rejects with a `PlanError`.
 */
export async function planMove(
  workspace: Workspace,
  moves: Move[],
  { tops, pages }: { tops: string[]; pages: string[] },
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
    sites: [],
    navigations: [],
    notes: [],
    baselines: [],
    byHand: [],
    oldTargets: new Set(),
  };
  for (const file of pages.map(moverOf(reversed(done)))) {
    const facts = await factsFor(before, file);
    const { config } = await scopeAt(before, parentOf(file));
    // Without its root or its mounts, its links would pass for dead, and be left.
    if (config.isBroken) {
      throw new PlanError(
        config.file ?? file,
        "The configuration cannot be used; check says why",
      );
    }
    const links = moved(file) !== file
      ? facts.links
      : facts.links.filter(({ url, rule, typedUrl }) =>
        isTouched(url) || (rule && typedUrl && isTouched(typedUrl))
      );
    if (links.length + facts.includes.length === 0) continue;
    // Through a symbolic link, a page's links start in another folder than where it lies.
    if (await realFileOf(before, file) !== file) continue;
    const page = {
      before: await pageIn(before, file),
      after: await pageIn(after, moved(file)),
      moved,
    };
    await addPage(plan, page, facts, links);
  }
  await followBaselines(plan);
  for (const top of tops) {
    for (const site of await sitesTouchedBy(sides, top)) {
      plan.sites.push(site);
      await followNavigation(plan, site);
    }
    plan.byHand = plan.byHand.concat(await mentionsOf(plan, top));
    plan.notes.push(...await notesOn(sides, top));
  }
  plan.byHand.sort((left, right) =>
    Number(right.isSiteFile ?? false) - Number(left.isSiteFile ?? false)
  );
  return plan;
}
