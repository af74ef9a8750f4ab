/** The `wiki` preset's work beyond its matches: Foam's definitions, and the ids of blocks. */

import type { Definition, Host } from "../../rules/matcher.ts";
import { BLOCK_MARK } from "../../rules/presets/wiki.ts";
import { foamDefinition, WITH_CODE } from "../wiki_links.ts";
import type { TreeNode } from "./tree.ts";

function nodesIn(node: TreeNode, all: TreeNode[] = []): TreeNode[] {
  all.push(node);
  for (const child of node.children ?? []) nodesIn(child, all);
  return all;
}

function keyOf(label: string): string {
  return label.trim().replace(/\s+/g, " ").toLowerCase().toUpperCase();
}

/** If a paragraph ends in `^id`, its block gets that id in place of the text. */
function takeBlockMarks(parent: TreeNode): void {
  parent.children = parent.children!.filter((node, index, siblings) => {
    const last = node.type === "paragraph" && node.children!.at(-1);
    const mark = last && last.type === "text" && BLOCK_MARK.exec(last.value!);
    if (!mark || (mark.index === 0 && node.children!.length > 1)) return true;
    last.value = last.value!.slice(0, mark.index).trimEnd();
    // Alone, it names the block before it. A tight list's paragraph has no tag.
    const before = siblings[index - 1];
    const isAlone = mark.index === 0 && before?.children &&
      before.type !== "heading";
    const block = isAlone ? before : parent.type === "listItem" ? parent : node;
    const { hProperties } = { ...block.data } as { hProperties?: object };
    block.data = {
      ...block.data,
      hProperties: { ...hProperties, id: mark[0] },
    };
    return !isAlone;
  });
}

/** Turns code within a wiki link back into text, as it was typed. */
function uncode(nodes: TreeNode[]): void {
  const typed = ({ type, value }: TreeNode): string =>
    type === "inlineCode" ? `\`${value}\`` : type === "text" ? value! : "\n";
  nodes.forEach((node, index) => {
    const start =
      node.type === "text" && nodes[index + 1]?.type === "inlineCode"
        ? node.value!.lastIndexOf("[[")
        : -1;
    if (start < 0) return;
    const rest = nodes.slice(index + 1, index + 9);
    let left =
      (WITH_CODE.exec(node.value!.slice(start) + rest.map(typed).join(""))?.[0]
        .length ?? 0) - (node.value!.length - start);
    for (const next of rest) {
      if ((left -= typed(next).length) < 0) break;
      Object.assign(next, { value: typed(next), type: "text" });
    }
  });
}

/**
 * Gets the tree ready for wiki links: it undoes what the parser made of their
 * brackets, and takes the marks of blocks. Gives the look-up of its
 * definitions.
 */
export function prepareWikiLinks(
  tree: TreeNode,
  prefixes: string[],
): Host["definitionOf"] {
  const nodes = nodesIn(tree);
  const definitions = new Map<string, Definition>();
  for (const { type, label, url, title } of nodes.reverse()) {
    if (type === "definition") {
      definitions.set(keyOf(label ?? ""), { url: url!, title });
    }
  }
  const definitionOf = (label: string): Definition | undefined =>
    definitions.get(keyOf(label));

  for (const parent of nodes.filter(({ children }) => children)) {
    // The parser has linked the inner brackets, and left the outer ones as text.
    parent.children = parent.children!.map((node, index, siblings) => {
      const { referenceType, label, position } = node;
      const before = referenceType === "shortcut" && siblings[index - 1]?.value;
      return before && before.endsWith("[") &&
          siblings[index + 1]?.value?.[0] === "]" &&
          prefixes.includes(before.endsWith("![") ? "![[" : "[[") &&
          foamDefinition(label!, definitionOf)
        ? { type: "text", value: `[${label}]`, position }
        : node;
    });
    if (prefixes.includes("[[") && !parent.type.startsWith("link")) {
      uncode(parent.children);
    }
    takeBlockMarks(parent);
  }
  return definitionOf;
}
