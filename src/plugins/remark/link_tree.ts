/** Walks a syntax tree, and links the text that rules may touch. */

import type { Host, Matcher } from "../../rules/matcher.ts";
import { trackClosedElements } from "../html_elements.ts";
import { matchesIn } from "../run_layout.ts";
import { nodesOf, withLinks } from "./link_nodes.ts";
import { type Step, stepsOf, typedTextOf } from "./node_run.ts";
import type { TreeNode } from "./tree.ts";

export interface Walk {
  matcher: Matcher;
  host: Host;
  headings: boolean;
  source: string;
  /** How many raw HTML links and code elements are open. */
  closedDepth: number;
}

function isClosed({ type, name }: TreeNode, { headings }: Walk): boolean {
  if (type.startsWith("mdxJsx")) {
    return /^(?:a|code|pre|script|style|textarea|Link)$/.test(name ?? "");
  }
  return type === "link" || type === "linkReference" ||
    (type === "heading" && !headings);
}

export function linkTree(parent: TreeNode, walk: Walk): void {
  if (parent.type === "html") {
    walk.closedDepth = trackClosedElements(parent.value!, walk.closedDepth);
  }
  if (!parent.children || isClosed(parent, walk)) return;
  const result: Step[] = [];
  let run: Step[] = [];
  let hasLinks = false;

  function endRun(): void {
    const typed = typedTextOf(run);
    const matches = run.length > 0 && walk.closedDepth === 0
      ? matchesIn(typed, walk.matcher, walk.host)
      : [];
    hasLinks ||= matches.length > 0;
    for (
      const step of matches.length > 0 ? withLinks(run, typed, matches) : run
    ) result.push(step);
    run = [];
  }

  for (const step of stepsOf(parent, walk.source)) {
    if (step.kind !== "other") {
      run.push(step);
      continue;
    }
    endRun();
    linkTree(step.node, walk);
    result.push(step);
  }
  endRun();
  if (hasLinks) parent.children = nodesOf(result);
}
