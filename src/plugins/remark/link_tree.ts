/** Walks a syntax tree, and links the text that rules may touch. */

import type { Host, Matcher } from "../../rules/matcher.ts";
import { trackClosedElements } from "../html_elements.ts";
import type { QuietText } from "../quiet_text.ts";
import { matchesIn } from "../run_layout.ts";
import { nodesOf, withLinks } from "./link_nodes.ts";
import { type NodeStep, stepsOf, typedTextOf } from "./node_run.ts";
import type { TreeNode } from "./tree.ts";

export interface Walk {
  matcher: Matcher;
  host: Host;
  headings: boolean;
  source: string;
  /** How many raw HTML links and code elements are open. */
  closedDepth: number;
  /** The stretches in which rules keep quiet. None, if the page has no such text. */
  quiet: QuietText | undefined;
}

function isClosed({ type, name }: TreeNode, { headings }: Walk): boolean {
  if (type.startsWith("mdxJsx")) {
    return /^(?:a|code|pre|script|style|textarea|Link)$/.test(name ?? "");
  }
  return type === "link" || type === "linkReference" ||
    (type === "heading" && !headings);
}

/** What a step stands for in the text. Code is nothing there. */
function textOfStep(
  { kind, text, node: { type, value = "" } }: NodeStep,
): string {
  if (kind === "escape") return " ".repeat(text.length);
  if (kind !== "other") return text;
  if (/^mdx\w+Expression$/.test(type)) return `{${value}}`;
  return type === "html" ? value : " ";
}

export function linkTree(parent: TreeNode, walk: Walk): void {
  if (parent.type === "html") {
    walk.closedDepth = trackClosedElements(parent.value!, walk.closedDepth);
  }
  const { quiet } = walk;
  if (!parent.children || isClosed(parent, walk)) return;
  const result: NodeStep[] = [];
  let run: NodeStep[] = [];
  let hasLinks = false;
  const steps = stepsOf(parent, walk.source);
  const hasText = steps.some(({ kind }) => kind !== "other");
  const isQuiet = hasText && quiet?.read(steps.map(textOfStep));

  /** Links the run that has been collected. `end` is the index of the step after it. */
  function endRun(end: number): void {
    const typed = typedTextOf(run);
    const matches = run.length > 0 && walk.closedDepth === 0
      ? matchesIn(typed, walk.matcher, walk.host).filter((match) =>
        !(isQuiet && isQuiet(end - run.length, match.start, match))
      )
      : [];
    hasLinks ||= matches.length > 0;
    for (
      const step of matches.length > 0 ? withLinks(run, typed, matches) : run
    ) result.push(step);
    run = [];
  }

  for (const [index, step] of steps.entries()) {
    if (step.kind !== "other") {
      run.push(step);
      continue;
    }
    endRun(index);
    if (!hasText && !step.node.children) quiet?.readHtml(textOfStep(step));
    linkTree(step.node, walk);
    result.push(step);
  }
  endRun(steps.length);
  if (hasLinks) parent.children = nodesOf(result);
}
