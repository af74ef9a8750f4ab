/**
 * Once the files have moved, a page may have been updated already, and no link
 * must be moved twice. Only the page's own links decide, so that what happened
 * to other pages cannot mislead.
 */

import type { Span } from "../shape/places.ts";
import { targetOfInclude } from "../workspace/links/includes.ts";
import type { PageFacts } from "../workspace/pages/page_facts.ts";
import { type Age, ageIn, type FirstRun } from "./first_run.ts";
import { type MovingPage, targetsOf } from "./follow_link.ts";

/** A `stale` URL is still to be updated. Of a `doubtful` one, only a person can tell. */
export type UrlState = "stale" | "updated" | "doubtful";

function keyOf({ line, column }: Span): string {
  return `${line}:${column}`;
}

/** The age of each URL and each include of a page, by its place. */
async function agesIn(
  page: MovingPage,
  facts: PageFacts,
  firstRun: FirstRun | undefined,
): Promise<Map<string, Age>> {
  const { before, after } = page;
  async function ageOf(
    typed: string,
    [oldTarget, newTarget]: (string | undefined)[],
  ): Promise<Age> {
    const noted = firstRun && await ageIn(firstRun, after.page, typed);
    if (noted && noted !== "unknown") return noted;
    if (oldTarget && !newTarget) return "old";
    return noted ?? (newTarget && !oldTarget ? "new" : "either");
  }

  const ages = new Map<string, Age>();
  for (const link of facts.links) {
    if (!link.urlSpan) continue;
    const targets = await targetsOf(page, link);
    ages.set(keyOf(link.urlSpan), await ageOf(link.typedUrl!, targets));
  }
  for (const include of facts.includes) {
    const targets = await Promise.all(
      [before, after].map(async (side) =>
        (await targetOfInclude(side.workspace, side.page, include)).file
      ),
    );
    ages.set(keyOf(include.span), await ageOf(include.path, targets));
  }
  return ages;
}

/**
 * The state of each URL that the move would change, in the order of `changing`.
 * One that fits either side is taken to be as old as the others in its page.
 */
export async function statesOf(
  page: MovingPage,
  facts: PageFacts,
  changing: Span[],
  firstRun: FirstRun | undefined,
): Promise<UrlState[]> {
  const all = await agesIn(page, facts, firstRun);
  const ages = changing.map((span) => all.get(keyOf(span))!);
  // A link that cannot be written stays old for ever, and so proves nothing.
  const hasOld = ages.includes("old");
  const hasNew = [...all.values()].includes("new");
  const states: Record<Age, UrlState> = {
    old: "stale",
    new: "updated",
    either: hasOld === hasNew ? "doubtful" : hasOld ? "stale" : "updated",
    unknown: "doubtful",
  };
  return ages.map((age) => states[age]);
}
