/** What else a move changes, though no text needs an edit. Each note is one line, with paths from the top. */

import { plural } from "../../shape/wording.ts";
import { indexOf } from "../../workspace/files/page_index.ts";
import {
  childOf,
  isPage,
  parentOf,
  pathWithin,
  upward,
} from "../../workspace/files/paths.ts";
import { twinsUnder } from "../../workspace/files/twins.ts";
import {
  type PageFacts,
  PageFailure,
} from "../../workspace/pages/page_facts.ts";
import { factsOf } from "../../workspace/pages/read_facts.ts";
import { scopeAt } from "../../workspace/scope.ts";
import type { Sides } from "../sides.ts";

const MOST_NAMED = 5;

/**
 * A note on the pages that have a moved page's path in another language,
 * version or package, and do not move.
 */
async function twinsNote(
  { before, moves, moved }: Sides,
  top: string,
): Promise<string[]> {
  const index = await indexOf(before, top);
  const byName = Map.groupBy(
    [
      ...index.pages(),
      ...index.folders().filter((path) => index.count(path) > 0),
    ]
      .map((path) => childOf(top, path)),
    (file) => file.slice(file.lastIndexOf("/")),
  );
  const twins = new Set<string>();
  for (const { from } of moves) {
    const namesakes = byName.get(from.slice(from.lastIndexOf("/"))) ?? [];
    for (const other of namesakes.filter((file) => moved(file) === file)) {
      const areTwins = await twinsUnder(before, top);
      const isTwin = upward(parentOf(from)).some((folder) => {
        const rest = from.slice(folder.length);
        return pathWithin(top, folder) !== undefined && other.endsWith(rest) &&
          areTwins(folder, other.slice(0, -rest.length));
      });
      if (isTwin) twins.add(pathWithin(top, other)!);
    }
  }
  if (twins.size === 0) return [];
  const named = [...twins].slice(0, MOST_NAMED).join(", ");
  const more = twins.size > MOST_NAMED
    ? `, and ${twins.size - MOST_NAMED} more`
    : "";
  return [
    `The same path in another language, version or package is not moved: ${named}${more}.`,
  ];
}

/** How many links each rule with `paths` makes, by its place in the list. */
function countsIn({ pipeline, counts }: PageFacts): number[] {
  return pipeline.settings.rules.map((rule) =>
    rule.paths ? counts.get(rule) ?? 0 : 0
  );
}

/**
 * A note on how many links the rules make more or fewer, since a page leaves or
 * enters their `paths`.
 */
async function pathsNote(
  { before, after, moved }: Sides,
  top: string,
): Promise<string[]> {
  let [lost, gained] = [0, 0];
  for (const path of (await indexOf(before, top)).pages()) {
    const page = childOf(top, path);
    if (moved(page) === page || !isPage(moved(page))) continue;
    const { config } = await scopeAt(before, parentOf(page));
    if (!config.settings.rules.some(({ paths }) => paths)) continue;
    const [old, now] = [
      await factsOf(before, page),
      await factsOf(after, moved(page)),
    ];
    if (old instanceof PageFailure || now instanceof PageFailure) continue;
    const counts = countsIn(now);
    for (const [at, count] of countsIn(old).entries()) {
      lost += Math.max(0, count - (counts[at] ?? 0));
      gained += Math.max(0, (counts[at] ?? 0) - count);
    }
  }
  const changes = [
    ...lost > 0 ? [`${plural(lost, "link")} fewer`] : [],
    ...gained > 0 ? [`${plural(gained, "link")} more`] : [],
  ];
  return changes.length === 0 ? [] : [
    `At the new place, the rules make ${
      changes.join(" and ")
    }, because of their "paths".`,
  ];
}

export async function notesOn(sides: Sides, top: string): Promise<string[]> {
  return [...await twinsNote(sides, top), ...await pathsNote(sides, top)];
}
