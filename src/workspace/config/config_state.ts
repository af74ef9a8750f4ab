import type { Problem } from "../../config/problem.ts";
import type { Settings } from "../../config/settings.ts";
import type { Span } from "../../shape/places.ts";

export interface FileProblem extends Problem {
  file: string;
}

/** The configuration of a folder's pages, and what is wrong with it. */
export interface ConfigState {
  file: string | undefined;
  /** The folder at which its paths start, after symbolic links. */
  folder: string | undefined;
  /** Its settings. If it is broken, these are the last that could be used. */
  settings: Settings;
  /** It cannot be used as it is now. */
  isBroken: boolean;
  /** Its problems, and those of a nearer file that was meant to be the configuration. */
  problems: FileProblem[];
  /** The files that its rules extend. */
  sharedFiles: string[];
  /** Where each rule or preset stands in the file. */
  ruleSpans: Span[];
  /** The folders that `site.root` and `site.static` name, if they exist. */
  root?: string;
  staticRoot?: string;
  /** The entries of `check.mounts` whose folders exist. */
  mounts: { address: string; folder: string }[];
}
