/**
 * Markdown can multiply: a short text can ask for far more work or output than
 * its own size. So each render has one budget, in proportion to its input. A
 * unit is about one character of output.
 */

import type { MarkdownIt, Token } from "markdown-it";

/** The document asks for too much. Unlike a plugin's error, its message may be shown to a reader. */
export class BudgetError extends RangeError {}

export interface Budget {
  /** Throws a `BudgetError` that names `what` if the budget is used up. */
  spend(units: number, what: string): void;
  /**
   * Spends the units and gives true, unless that would use more than a `share`
   * of the whole. It is for work that can be left out.
   */
  affords(units: number, share?: number): boolean;
  /** How many more characters of code may be highlighted, which costs the most. */
  colours: number;
}

const BASE_UNITS = 1_000_000;
const UNITS_PER_CHARACTER = 32;
const COLOURS = 200_000;
const TOKEN = 8;
const SCANNED_LINE = 8;

/** The key of the budget in `env`, so that a render within a render has its own. */
const KEY = Symbol("budget");

/**
 * Gives a document the work that it may cause, by its length. `ceiling` bounds
 * the units however long the text is.
 */
export function grantBudget(
  env: object,
  length: number,
  ceiling = Infinity,
): Budget {
  const total = Math.min(ceiling, BASE_UNITS + UNITS_PER_CHARACTER * length);
  let left = total;
  const budget: Budget = {
    spend(units: number, what: string): void {
      if ((left -= units) >= 0) return;
      throw new BudgetError(
        `Cannot render the document: ${what} exceed its budget of ${total} units for ${length} characters; ` +
          "split or simplify it",
      );
    },
    affords(units: number, share = 1): boolean {
      if (total - left + units > total * share) return false;
      left -= units;
      return true;
    },
    colours: COLOURS,
  };
  return (env as Record<symbol, Budget>)[KEY] = budget;
}

/**
 * The budget in an `env`. If it has none, as when a plugin parses a piece of
 * text by itself, it gets one for this length.
 */
export function budgetOf(env: object, length = 0): Budget {
  return (env as Record<symbol, Budget>)[KEY] ?? grantBudget(env, length);
}

/**
 * Switches off the limits that newer releases of markdown-it have. Past those,
 * links and table rows become text without a word. The budget takes their
 * place.
 */
function liftOwnLimits(md: MarkdownIt): void {
  md.core.ruler.before("block", "lift_table_limit", ({ env }) => {
    env.tableCellBudget = Infinity;
  });
  const parse = md.inline.parse.bind(md.inline);
  md.inline.parse = (text, parser, env, tokens) => {
    env.referenceBudget = undefined;
    parse(text, parser, env, tokens);
  };
}

/** Makes the parser pay for tokens, for lines that it reads again, and for links. */
export function meterParser(md: MarkdownIt): void {
  liftOwnLimits(md);
  md.block.State = class extends md.block.State {
    budget = budgetOf(this.env, this.src.length);
    override push(type: string, tag: string, nesting: Token["nesting"]): Token {
      this.budget.spend(
        TOKEN,
        this.parentType === "table" ? "its table cells" : "its blocks",
      );
      return super.push(type, tag, nesting);
    }
  };
  // A quote is scanned to its last lazy line, even if its content ends sooner.
  const tokenize = md.block.tokenize.bind(md.block);
  md.block.tokenize = (state, from, to) => {
    if (state.parentType === "blockquote") {
      budgetOf(state.env).spend(
        (to - from) * SCANNED_LINE,
        "its quotes with lazy lines",
      );
    }
    tokenize(state, from, to);
  };

  md.core.ruler.after("inline", "link_budget", ({ tokens, env }) => {
    if (!env.references) return;
    let units = 0;
    for (const { children } of tokens) {
      for (const { attrs } of children ?? []) {
        if (attrs) {
          for (const [, value] of attrs) units += String(value).length;
        }
      }
    }
    budgetOf(env).spend(units, "the uses of its link definitions");
  });
}

/**
 * Makes the parser pay for inline tokens too. A character makes at most one, so
 * only a budget with a ceiling needs this.
 */
export function meterInlineTokens(md: MarkdownIt): void {
  md.inline.State = class extends md.inline.State {
    budget = budgetOf(this.env, this.src.length);
    override push(type: string, tag: string, nesting: Token["nesting"]): Token {
      this.budget.spend(this.pending ? 2 * TOKEN : TOKEN, "its inline marks");
      return super.push(type, tag, nesting);
    }
  };
}
