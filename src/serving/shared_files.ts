/** The site hides a file of shared rules, as it hides a configuration. */

import { configAt, mayBeConfigFile } from "../workspace/config/config.ts";
import { configFileAt } from "../workspace/config/config_file.ts";
import { indexOf } from "../workspace/files/page_index.ts";
import { childOf, isMedia, parentOf } from "../workspace/files/paths.ts";
import { untilChange, type Workspace } from "../workspace/workspace.ts";

const JSON_FILE = /\.json[c5]?$/i;

/** The files that any configuration under the root extends. It walks all folders. */
const sharedUnder = untilChange(async (workspace, root) => {
  const paths = (await indexOf(workspace, root)).files().filter(
    mayBeConfigFile,
  );
  const shared: string[] = [];
  for (const path of paths) {
    shared.push(
      ...(await configFileAt(workspace, childOf(root, path)))?.sharedFiles ??
        [],
    );
  }
  return shared;
});

export async function holdsSharedRules(
  workspace: Workspace,
  file: string,
): Promise<boolean> {
  if (isMedia(file)) return false;
  const { dir } = workspace.serving!();
  for (const folder of [dir, parentOf(file)]) {
    if ((await configAt(workspace, folder)).sharedFiles.includes(file)) {
      return true;
    }
  }
  return JSON_FILE.test(file) &&
    (await sharedUnder(workspace, dir)).includes(file);
}
