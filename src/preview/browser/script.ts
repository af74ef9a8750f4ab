/**
 * The browser's script is the source of these modules' functions, which Deno
 * has stripped of their types. So each module exports all of its functions,
 * imports them under their own names, and has nothing else at its top level.
 */

import * as backlinks from "./backlinks.ts";
import * as blocks from "./blocks.ts";
import * as fileTree from "./file_tree.ts";
import * as hold from "./hold.ts";
import * as main from "./main.ts";
import * as pairing from "./pairing.ts";
import * as parts from "./parts.ts";
import * as patch from "./patch.ts";
import * as pictures from "./pictures.ts";
import * as place from "./place.ts";
import * as problems from "./problems.ts";
import * as selection from "./selection.ts";
import * as tooltip from "./tooltip.ts";
import * as trial from "./trial.ts";
import * as update from "./update.ts";
import * as words from "./words.ts";

export const SCRIPT: string = [
  backlinks,
  blocks,
  fileTree,
  hold,
  main,
  pairing,
  parts,
  patch,
  pictures,
  place,
  problems,
  selection,
  tooltip,
  trial,
  update,
  words,
]
  .flatMap((module) => Object.values(module).map(String))
  .concat(`${main.main.name}();`)
  .join("\n");
