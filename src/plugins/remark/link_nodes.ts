/** Writes steps back as nodes, with links in place of the matches. */

import { LinkifyIt } from "linkify-it";
import { endUrlsAsGitHub } from "../../rules/bare_urls.ts";
import type { RuleMatch } from "../../rules/matcher.ts";
import type { TypedText } from "../run_layout.ts";
import { type NodeStep, textOfNode } from "./node_run.ts";
import type { TreeNode } from "./tree.ts";

let finder: LinkifyIt | undefined;

function linkStep({ rule, url, text, title, picture }: RuleMatch): NodeStep {
  const attrs = [...picture ?? [], ...rule.attrs].filter(([name]) =>
    !(title && name === "title")
  );
  const data = attrs.length > 0 &&
    { data: { hProperties: Object.fromEntries(attrs) } };
  const node = {
    type: picture ? "image" : "link",
    url,
    title: title || null,
    ...picture ? { alt: text } : { children: [{ type: "text", value: text }] },
    ...data,
  };
  return { kind: "other", text: "", node };
}

/** The steps of one run, with a step for each match in place of its text. */
export function withLinks(
  steps: NodeStep[],
  { text, pieces }: TypedText,
  matches: RuleMatch[],
): NodeStep[] {
  const result: NodeStep[] = [];
  let [next, written] = [0, 0];
  for (const { start, end, token } of pieces) {
    while (written < end) {
      const match = matches[next];
      const textEnd = Math.min(match?.start ?? Infinity, end);
      result.push(
        written < textEnd
          ? textEnd - written === end - start ? steps[token]! : {
            ...steps[token]!,
            text: text.slice(written, textEnd),
            shown: undefined,
          }
          : linkStep(matches[next++]!),
      );
      written = written < textEnd ? textEnd : match!.end;
    }
  }
  return result;
}

/**
 * The nodes for what a match has left of a bare URL. remark-gfm reads a URL up
 * to the next space, so the rest may still hold a link.
 */
function remainsOf(value: string): TreeNode[] {
  finder ??= endUrlsAsGitHub(new LinkifyIt({ fuzzyLink: true }));
  const [found] = finder.match(value) ?? [];
  if (found?.index !== 0) return [{ type: "text", value }];
  const link = {
    type: "link",
    url: found.url,
    title: null,
    children: [{ type: "text", value: found.raw }],
  };
  return found.raw === value
    ? [link]
    : [link, { type: "text", value: value.slice(found.lastIndex) }];
}

function shownOf({ text, shown }: NodeStep): string {
  return shown ?? text;
}

export function nodesOf(steps: NodeStep[]): TreeNode[] {
  const lists: TreeNode[][] = [[]];
  for (let index = 0; index < steps.length; index++) {
    const { kind, node } = steps[index]!;
    const list = lists.at(-1)!;
    if (kind === "close") lists.pop();
    else if (kind === "open" || kind === "other") {
      list.push(node);
      if (kind === "open") lists.push(node.children = []);
    } else {
      let value = shownOf(steps[index]!);
      while (steps[index + 1]?.node === node) value += shownOf(steps[++index]!);
      if (value === textOfNode(node)) list.push(node);
      else {list.push(
          ...node.type === "link"
            ? remainsOf(value)
            : [{ type: "text", value }],
        );}
    }
  }
  return lists[0]!;
}
