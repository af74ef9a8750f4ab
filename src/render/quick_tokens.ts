/**
 * markdown-it 15 defines each field of a token through a helper, which takes a
 * sixth of a parse. These parser states make the same tokens with plain fields.
 * A test compares them with the stock ones.
 */

import type { MarkdownIt, Token } from "markdown-it";

type Nesting = Token["nesting"];

/** One class for all renderers, so that the engine sees one kind of token. */
class Plain {
  map = null;
  level = 0;
  children = null;
  content = "";
  markup = "";
  info = "";
  block = false;
  hidden = false;
  attrs = null;
  meta = null;
  constructor(
    public type: string,
    public tag: string,
    public nesting: Nesting,
  ) {}
}

export function quickTokens(md: MarkdownIt): void {
  const stock = new md.core.State("", md, {}).Token;
  Object.setPrototypeOf(Plain.prototype, stock.prototype);
  const Quick = Plain as unknown as typeof stock;

  md.core.State = class extends md.core.State {
    override Token = Quick;
  };
  md.block.State = class extends md.block.State {
    override push(type: string, tag: string, nesting: Nesting): Token {
      const token = new Quick(type, tag, nesting);
      token.block = true;
      token.level = this.level + Math.min(nesting, 0);
      this.level += nesting;
      this.tokens.push(token);
      return token;
    }
  };
  md.inline.State = class extends md.inline.State {
    override pushPending(): Token {
      const token = new Quick("text", "", 0);
      [token.content, token.level, this.pending] = [
        this.pending,
        this.pendingLevel,
        "",
      ];
      this.tokens.push(token);
      return token;
    }
    override push(type: string, tag: string, nesting: Nesting): Token {
      // Only what opens or closes has delimiters to keep, and those are few.
      if (nesting !== 0) return super.push(type, tag, nesting);
      if (this.pending) this.pushPending();
      const token = new Quick(type, tag, 0);
      token.level = this.pendingLevel = this.level;
      this.tokens.push(token);
      this.tokens_meta.push(undefined);
      return token;
    }
  };
}
