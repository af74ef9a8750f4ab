import type { Range } from "../shape/places.ts";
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
  yaml?: DataFormat;
  toml?: DataFormat;
}

/** A string in YAML or TOML, and where it stands, without its quotes. */
export interface StringValue extends Range {
  /** The keys of the mappings that hold it, the outermost first. A list adds none. */
  keys: string[];
  value: string;
}

export interface DataFormat {
  /**
   * The value that a text holds. With `asTyped`, a number stays the text that
   * it was typed as.
   */
  parse(text: string, asTyped?: boolean): unknown;
  /** The strings that are values, in order. It may throw if the text does not parse. */
  stringsIn(text: string): StringValue[];
}

/** The strings of a text. None, if not even its syntax is sound. */
export function stringsOrNone(format: DataFormat, text: string): StringValue[] {
  try {
    return format.stringsIn(text);
  } catch {
    return [];
  }
}
