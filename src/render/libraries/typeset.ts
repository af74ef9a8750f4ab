/** TeX to MathML, with macros that pay for what they expand to. */

import temml from "temml";
import type { Budget } from "../budget.ts";

/** What temml hands to a macro that is a function. */
interface Expander {
  pushTokens(tokens: { text: string }[]): void;
  expandNextToken(): { text: string };
  consumeArgs(...args: unknown[]): unknown[][];
  macros: {
    /** One for each group that is open. The formula itself is the first. */
    undefStack: unknown[];
    set(name: string, value: unknown, isGlobal?: boolean): void;
  };
}

const MAX_FORMULA = 10_000;
const MAX_PASTED_TOKENS = 1_000_000;
const EXPANDED_TOKEN = 16;
// "alignat" makes as many columns as its argument says. "EOF" ends an argument.
const TOO_WIDE = /align(?:ed)?at\*?EOF(?!\d{0,2}(?:EOF|$))/;
const MAX_CELLS = 100_000;
const ROW_END = /\\(?:\\|cr|newline)/g;
const METER = "\\budgetmeter";

const NEW_COMMAND = /\\newcommand(?=\s*\{?\s*(\\[a-zA-Z]+))/g;

/**
 * Makes what a formula defines outside any group last for the page, as in
 * LaTeX. Names with "@" are temml's own, and do not.
 */
function keepDefinitions({ macros }: Expander): void {
  const { set } = macros;
  macros.set = (name, value, isGlobal) =>
    set.call(
      macros,
      name,
      value,
      isGlobal || (macros.undefStack.length === 1 && !name.includes("@")),
    );
}

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

export function createTypesetter(
  budget: Budget,
): (tex: string, isDisplay: boolean) => string {
  let placeholders = 1;
  let [columns, rows] = [0, 0];
  let isSpent = false;

  function pay(units: number): void {
    if (!budget.affords(units)) {
      throw new RangeError("This formula exceeds the page's budget");
    }
  }

  /**
   * Counts a matrix's cells as its columns times its rows, since short rows are
   * filled in.
   */
  function countCells(tex: string): void {
    columns += count(tex, /&/g);
    rows += count(tex, ROW_END);
    if (columns * rows > MAX_CELLS) pay(Infinity);
  }

  /**
   * A macro that makes each expansion pay for its size. temml only counts
   * expansions, and one may double its argument.
   */
  function meter(expander: Expander): string {
    const { pushTokens, consumeArgs, expandNextToken } = expander;
    keepDefinitions(expander);
    let recent = "";
    expander.expandNextToken = () => {
      const token = expandNextToken.call(expander);
      recent = recent.slice(-20) + token.text.trim();
      if (TOO_WIDE.test(recent)) pay(Infinity);
      return token;
    };
    expander.pushTokens = (tokens) => {
      pay(tokens.length * EXPANDED_TOKEN);
      countCells(tokens.map(({ text }) => text).join(""));
      pushTokens.call(expander, tokens);
    };
    expander.consumeArgs = (...args) => {
      const values = consumeArgs.apply(expander, args);
      if (
        values.some(({ length }) => length * placeholders > MAX_PASTED_TOKENS)
      ) pay(Infinity);
      return values;
    };
    return "";
  }

  // One for the page, so that its definitions last. No formula can redefine the meter.
  const macros = Object.defineProperty({}, METER, {
    get: () => meter,
    set() {},
  });
  return (tex, displayMode) => {
    if (isSpent || tex.length > MAX_FORMULA) pay(Infinity);
    placeholders += count(tex, /#/g);
    columns = rows = 0;
    countCells(tex);
    // Where a macro lasts for one formula only, authors define it in each.
    const repeatable = tex.replace(
      NEW_COMMAND,
      (command, name) =>
        Object.hasOwn(macros, name) ? "\\renewcommand" : command,
    );
    const markup = temml.renderToString(`${METER} ${repeatable}`, {
      wrap: "tex",
      displayMode,
      macros,
      throwOnError: true,
    });
    // The work is done by now, so it must not be asked for again.
    isSpent = !budget.affords(markup.length);
    if (isSpent) pay(Infinity);
    return markup;
  };
}
