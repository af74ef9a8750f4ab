import type { Budget } from "./budget.ts";
import type { HtmlParser } from "./html/types.ts";

/** The parts that are slow to load. A host may fill each in when a document first needs it. */
export interface Libraries {
  /** The code as HTML, or `""` for no colours. */
  highlight?(code: string, language: string, budget: Budget): string;
  /** Makes the function that turns one page's TeX into MathML, and throws if it cannot. */
  createTypesetter?(
    budget: Budget,
  ): (tex: string, isDisplay: boolean) => string;
  emoji?: Readonly<Record<string, string>>;
  html?: HtmlParser;
  /** With `asTyped`, a number stays the text that it was typed as. */
  parseYaml?(text: string, asTyped?: boolean): unknown;
  parseToml?(text: string, asTyped?: boolean): unknown;
}
