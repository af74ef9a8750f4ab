/**
 * `check` with no configuration, where many links are dead, beside an earlier
 * commit. It takes folders, and else uses the four manuals in one folder.
 * `COMMIT` names the commit.
 */

import { cliArguments, REPOSITORY } from "../support/command.ts";
import { checkOut } from "./earlier.ts";
import { openManuals } from "./manuals.ts";
import { type Comparison, printComparisons } from "./measure.ts";

const commit = Deno.env.get("COMMIT") ?? "0629a52";
using earlier = await checkOut(commit);
using all = await openManuals();

function check(project: string, cwd: string) {
  const args = cliArguments("-R").map((arg) =>
    arg.replace(REPOSITORY, project)
  );
  return () =>
    new Deno.Command(Deno.execPath(), { args: [...args, "check"], cwd })
      .outputSync();
}

printComparisons(
  (Deno.args.length > 0 ? all.manuals : all.together()).map((
    { name, dir },
  ): Comparison => [
    name,
    commit,
    31,
    check(REPOSITORY, dir),
    check(`${earlier.root}/`, dir),
  ]),
);
