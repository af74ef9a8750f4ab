/** Reads a paragraph's nodes as the one string that the author typed. */

import type { Piece, PieceKind, TypedText } from "../run_layout.ts";
import type { TreeNode } from "./tree.ts";

/** One step through the nodes, with emphasis as an opening and a closing step. */
export interface NodeStep {
  /** What the step is. An `other` one, such as code, ends a run. */
  kind: PieceKind | "other";
  text: string;
  /** What another plugin has made of the text. */
  shown?: string;
  node: TreeNode;
}

const MARKS: Record<string, string> = {
  emphasis: "*",
  strong: "**",
  delete: "~~",
};
const TYPED = /\\\S|&(?:#\d{1,7}|#x[\da-f]{1,6}|[a-z][a-z\d]{1,31});|[^]/iy;
/** What a plugin such as smartypants makes of quotes, dashes and dots. */
const TYPESET = /[‘’“”–—…]/;
const BEFORE_TYPESETTING = /-{2,3}|\.(?: ?\.){2}|['"]/y;

/**
 * Whether a node is the link that remark-gfm has made of a bare URL. Some of
 * those have no position.
 */
function isBareUrl(
  { type, position, children, url, data }: TreeNode,
  source: string,
): boolean {
  if (
    type !== "link" || data || children?.length !== 1 ||
    !url?.endsWith(children[0]!.value ?? "\0")
  ) return false;
  return !position || !"[<".includes(source[position.start.offset!]!);
}

/**
 * Whether a node is text that remark-directive took for a directive, such as
 * the ":site" of "pr:site".
 */
function isBareDirective({ type, children, attributes }: TreeNode): boolean {
  return type === "textDirective" && children?.length === 0 &&
    Object.keys(attributes ?? {}).length === 0;
}

export function textOfNode({ type, name, value, children }: TreeNode): string {
  return type === "textDirective" ? `:${name}` : value ?? children![0]!.value!;
}

/**
 * Adds the steps for a text node, with one of its own for each escape. The tree
 * does not say which characters were escaped, so the source is read beside it.
 * Gives the index in the source where it stopped.
 */
function splitEscapes(
  node: TreeNode,
  value: string,
  source: string,
  from: number,
  to: number,
  steps: NodeStep[],
): number {
  let [done, index, at] = [0, 0, from];
  function add(step: NodeStep): void {
    if (done < index) {
      steps.push({ kind: "text", text: value.slice(done, index), node });
    }
    steps.push(step);
    done = index += (step.shown ?? step.text).length;
  }

  while (index < value.length && at < Math.min(to, source.length)) {
    TYPED.lastIndex = at;
    const typed = TYPED.exec(source)![0];
    const isLiteral = typed.length > 1 && typed[0] === "&" &&
      typed !== "&amp;" && value.startsWith(typed, index);
    const isKept = typed[0] === "\\" && node.type === "link";
    BEFORE_TYPESETTING.lastIndex = at;
    const plain = TYPESET.test(value[index]!) &&
      BEFORE_TYPESETTING.exec(source)?.[0];
    if (plain) {
      add({ kind: "text", text: plain, shown: value[index], node });
      at += plain.length;
      continue;
    }
    if (typed.length === 1 || isLiteral || isKept) {
      // Indents and quote marks are in the source only.
      if (typed[0] === value[index]) index++;
      at++;
      continue;
    }
    // Before a letter, the backslash stays. It switches a link off all the same.
    const text = /^\\[^!-/:-@[-`{-~]/.test(typed)
      ? typed
      : String.fromCodePoint(value.codePointAt(index)!);
    add({ kind: "escape", text, node });
    at += typed.length;
  }
  if (done < value.length) {
    steps.push({ kind: "text", text: value.slice(done), node });
  }
  return at;
}

export function stepsOf(
  parent: TreeNode,
  source: string,
  steps: NodeStep[] = [],
): NodeStep[] {
  const limit = parent.position?.end.offset ?? 0;
  let cursor = parent.position?.start.offset ?? 0;
  for (const node of parent.children!) {
    const start = node.position?.start.offset ?? cursor;
    const end = node.position?.end.offset;
    if (Object.hasOwn(MARKS, node.type)) {
      const usual = MARKS[node.type]!;
      const sign = source[start] === "_" ? "_" : usual[0]!;
      const text = sign.repeat(
        source[start] === "~" && source[start + 1] !== "~" ? 1 : usual.length,
      );
      steps.push({ kind: "open", text, node });
      stepsOf(node, source, steps);
      steps.push({ kind: "close", text, node });
    } else if (
      node.type === "text" || isBareUrl(node, source) || isBareDirective(node)
    ) {
      cursor = splitEscapes(
        node,
        textOfNode(node),
        source,
        start,
        end ?? limit,
        steps,
      );
    } else steps.push({ kind: "other", text: "", node });
    cursor = end ?? cursor;
  }
  return steps;
}

export function typedTextOf(steps: NodeStep[]): TypedText {
  let text = "";
  const pieces = steps.map((step, token): Piece => {
    const start = text.length;
    text += step.text;
    return {
      kind: step.kind as PieceKind,
      start,
      end: text.length,
      token,
      limit: 0,
      pairEnd: 0,
    };
  });
  return { text, pieces };
}
