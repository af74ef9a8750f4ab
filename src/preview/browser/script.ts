/**
 * The browser's script is the source of these modules' functions, which Deno
 * has stripped of their types. So each module exports all of its functions,
 * imports them under their own names, and has nothing else at its top level.
 */

import * as fileTree from "./file_tree.ts";
import * as main from "./main.ts";
import * as parts from "./parts.ts";
import * as patch from "./patch.ts";
import * as pictures from "./pictures.ts";
import * as problems from "./problems.ts";
import * as sidePanel from "./side_panel.ts";

export const SCRIPT: string = [
  fileTree,
  main,
  parts,
  patch,
  pictures,
  problems,
  sidePanel,
]
  .flatMap((module) => Object.values(module).map(String))
  .concat(`${main.main.name}();`)
  .join("\n");
