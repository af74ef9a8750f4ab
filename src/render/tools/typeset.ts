/** TeX to MathML, with macros that pay for what they expand to. */

import temml from "temml";
import type { Budget } from "../budget.ts";

/** What temml hands to a macro that is a function. */
interface Expander {
  pushTokens(tokens: { text: string }[]): void;
  consumeArgs(...args: unknown[]): unknown[][];
}

const MAX_FORMULA = 10_000;
const MAX_PASTED_TOKENS = 1_000_000;
const EXPANDED_TOKEN = 16;
const MATRIX_CELL = 32;
const METER = "\\budgetmeter";

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

export function createTypesetter(
  budget: Budget,
): (tex: string, isDisplay: boolean) => string {
  let placeholders = 1;

  function pay(units: number): void {
    if (!budget.affords(units)) {
      throw new RangeError("This formula exceeds the page's budget");
    }
  }

  /** temml counts expansions, but one may double its argument. */
  function meter(expander: Expander): string {
    const { pushTokens, consumeArgs } = expander;
    expander.pushTokens = (tokens) => {
      pay(tokens.length * EXPANDED_TOKEN);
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

  // One for the page, so that "\gdef" lasts. No formula can redefine the meter.
  const macros = Object.defineProperty({}, METER, {
    get: () => meter,
    set() {},
  });
  return (tex, displayMode) => {
    if (tex.length > MAX_FORMULA) pay(Infinity);
    placeholders += count(tex, /#/g);
    // Short rows are filled in, and "alignat" takes its width from a number.
    const width = Number(
      /alignedat\*?\}\s*\{(\d+)|alignat\*?\}\s*\{(\d+)/.exec(tex)?.slice(1)
        .join("") ?? 0,
    );
    pay(width * MATRIX_CELL);
    const markup = temml.renderToString(`${METER} ${tex}`, {
      displayMode,
      macros,
      throwOnError: true,
    });
    pay(markup.length);
    return markup;
  };
}
