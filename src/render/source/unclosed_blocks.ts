import type { Token } from "markdown-it";

/** The tokens that open a `:::` block which nothing closes. */
export function unclosedBlocks(tokens: readonly Token[]): Token[] {
  const open: Token[] = [];
  const unclosed: Token[] = [];
  for (const token of tokens) {
    if (!/^container(?:$|_)/.test(token.type)) continue;
    if (token.nesting === 1) open.push(token);
    const opener = token.nesting === -1 && open.pop();
    if (opener && !token.markup) unclosed.push(opener);
  }
  return unclosed;
}
