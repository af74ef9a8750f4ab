/** What a move must change, and what it cannot. */

import type { Edit, Span } from "../shape/places.ts";
import type { FirstRun } from "./first_run.ts";
import type { Sides } from "./sides.ts";
import type { GeneratedSite } from "./sites.ts";

export interface FileEdits {
  /** Where the file lies now, and where it will. */
  file: string;
  newFile: string;
  /** The text that the edits are for. */
  text: string;
  /** With `isText`, an edit changes a link's text and no URL. */
  edits: (Edit & { before: string; isText?: boolean })[];
}

export interface PageEdits extends FileEdits {
  /** The new URL of each link that changes, by its old one. */
  urls: Map<string, string>;
}

/** A place that `move` does not change, and lists for a person to look at. */
export interface ByHand {
  /** Where it lies now. */
  file: string;
  span: Span;
  /** What stands there, and what it should become if that is known. */
  text?: string;
  suggestion?: string;
  message: string;
  /** It is in a generator's own file, so the build may need it. */
  isSiteFile?: boolean;
}

export interface Plan {
  sides: Sides;
  /** What the first run noted, if this one finishes a move that was interrupted. */
  firstRun?: FirstRun;
  pages: PageEdits[];
  sites: GeneratedSite[];
  navigations: FileEdits[];
  baselines: FileEdits[];
  /** What is left to a person. The places in a generator's own files come first. */
  byHand: ByHand[];
  notes: string[];
  /** If the files have moved already: those to which the outdated links led. */
  oldTargets: Set<string>;
}

/** No move can be planned, since a file or folder that may hold a link cannot be read. */
export class PlanError extends Error {
  constructor(readonly file: string, message: string) {
    super(message);
  }
}
