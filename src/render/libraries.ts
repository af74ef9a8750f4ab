import type { Budget } from "./budget.ts";

/** The parts that are slow to load. Without one, its text shows as typed. */
export interface Libraries {
  /** The code as HTML, or `""` for no colours. */
  highlight?(code: string, language: string, budget: Budget): string;
  /** Makes the function that turns one page's TeX into MathML, and throws if it cannot. */
  createTypesetter?(
    budget: Budget,
  ): (tex: string, isDisplay: boolean) => string;
  emoji?: Readonly<Record<string, string>>;
  parseYaml?(text: string): unknown;
}
