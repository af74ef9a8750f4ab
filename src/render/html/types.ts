import type { Range } from "../../shape/places.ts";
import type { Budget } from "../budget.ts";

export interface HtmlAttribute {
  name: string;
  /** The value, with its entities decoded. */
  value: string;
  /** Where the value starts and ends in the given text, if it stands there. */
  range?: Range;
}

export interface HtmlTag {
  kind: "open" | "close";
  source: string;
  /** The name in lower case, as are the attributes' names. */
  name: string;
  attributes: HtmlAttribute[];
  isSelfClosing: boolean;
}

export type HtmlPiece = HtmlTag | { kind: "text" | "comment"; source: string };

export interface HtmlParser {
  readPieces(html: string): HtmlPiece[];
  balance(html: string, budget: Budget): string;
}

/** `safe` is for strangers. `contained` is for a trusted document within a page of ours. */
export type HtmlPolicy = "safe" | "contained";
