/** Finds the prefixes of any number of rules in one pass. */

import { escapeRegExp, foldCase, isAsciiAlphanumeric } from "./characters.ts";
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

const UP_TO_SIGN = /^[a-z\d]*[!-/:-@[-`{-~]/i;
const HEAD_LENGTH = 4;

/**
 * A regex that stops at one character of each prefix, since a regex skips text
 * ten times as fast as a loop. Most prefixes have a sign, as "OPS-" has, and a
 * few signs serve any number of rules. The others are found by their heads.
 */
function compileLandmarks(rules: readonly CompiledRule[]): RegExp {
  const signs = new Set<string>();
  /** Each sign with the character before it, if its prefix has one. */
  const pairs = new Set<string>();
  const heads = new Set<string>();
  for (const { prefix, boundary } of rules) {
    const upToSign = boundary && UP_TO_SIGN.exec(prefix)?.[0];
    if (upToSign) {
      signs.add(`\\${upToSign.at(-1)}`);
      pairs.add(escapeRegExp(upToSign.slice(-2)));
    } else if (prefix) {
      const rest = escapeRegExp(prefix.slice(1, HEAD_LENGTH));
      heads.add(`${escapeRegExp(prefix[0]!)}(?=${rest})`);
    }
  }
  const sign = `[${[...signs].join("")}](?<=${[...pairs].join("|")})`;
  return new RegExp([sign, ...heads].join("|"), "gi");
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
  const landmarks = compileLandmarks(rules);
  const longestPrefix = rules
    .reduce((length, { prefix }) => Math.max(length, prefix.length), 0);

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
    landmarks.lastIndex = from;
    while (landmarks.test(text)) {
      const landmark = landmarks.lastIndex - 1;
      const floor = Math.max(from, landmark - longestPrefix);
      let word = landmark;
      while (word > floor && isAsciiAlphanumeric(text.charCodeAt(word - 1))) {
        word--;
      }
      if (word < landmark && longestAt(text, word) !== root) return word;
      if (longestAt(text, landmark) !== root) return landmark;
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
