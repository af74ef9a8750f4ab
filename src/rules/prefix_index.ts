/** Finds the prefixes of any number of rules in one pass. */

import { foldCase, isAsciiAlphanumeric } from "./characters.ts";
import type { CompiledRule } from "./compile_rule.ts";

interface Node {
  children: Map<number, Node> | undefined;
  /** Indexes of the rules whose prefix ends here. */
  ends: number[] | undefined;
  /** The rules of this node and those above it, in list order. */
  candidates: CompiledRule[] | undefined;
}

export interface PrefixIndex {
  /** The first index from `from` on where a prefix stands, or the length. */
  seek(text: string, from: number): number;
  /** The rules to try at `index`, in list order, with the prefixless ones. */
  rulesAt(text: string, index: number): readonly CompiledRule[];
}

function createNode(): Node {
  return { children: undefined, ends: undefined, candidates: undefined };
}

export function createPrefixIndex(rules: readonly CompiledRule[]): PrefixIndex {
  const root = createNode();
  for (const [order, { prefix }] of rules.entries()) {
    let node = root;
    for (let index = 0; index < prefix.length; index++) {
      const code = foldCase(prefix.charCodeAt(index));
      node.children ??= new Map();
      if (!node.children.has(code)) node.children.set(code, createNode());
      node = node.children.get(code)!;
    }
    (node.ends ??= []).push(order);
  }
  const insideWords = rules.some((rule) => rule.prefix && !rule.boundary);

  /** The node of the longest prefix at `index`, or the root. */
  function longestAt(text: string, index: number): Node {
    let longest = root;
    let node: Node | undefined = root;
    for (let at = index; at < text.length; at++) {
      node = node.children?.get(foldCase(text.charCodeAt(at)));
      if (!node) break;
      if (node.ends) longest = node;
    }
    return longest;
  }

  function seek(text: string, from: number): number {
    let inWord = false;
    for (let index = from; index < text.length; index++) {
      if (!inWord && longestAt(text, index) !== root) return index;
      inWord = !insideWords && isAsciiAlphanumeric(text.charCodeAt(index));
    }
    return text.length;
  }

  function rulesAt(text: string, index: number): readonly CompiledRule[] {
    const longest = longestAt(text, index);
    if (longest.candidates) return longest.candidates;
    const orders = [...root.ends ?? []];
    for (let node = root, at = index; node !== longest; at++) {
      node = node.children!.get(foldCase(text.charCodeAt(at)))!;
      for (const order of node.ends ?? []) orders.push(order);
    }
    return longest.candidates = orders.sort((left, right) => left - right)
      .map((order) => rules[order]!);
  }

  return { seek, rulesAt };
}
