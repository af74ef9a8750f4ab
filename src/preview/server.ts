/** The site's server for an author: it follows the configuration, and watches the folder. */

import { confinedDisk } from "../disk/confined.ts";
import { type NamedFolder, openFolder } from "../disk/named_folder.ts";
import { lstat, realFile, toSystem } from "../disk/paths.ts";
import type { WatchOptions } from "../disk/system_watcher.ts";
import { createWatcher } from "../disk/watcher.ts";
import { createServer } from "../serving/server.ts";
import { candidateFiles, configAt } from "../workspace/config/config.ts";
import type { ConfigState } from "../workspace/config/config_state.ts";
import { parentOf, pathWithin } from "../workspace/files/paths.ts";
import { servedMount } from "../workspace/scope.ts";
import { describeConfig, refuseIfBroken } from "./config_report.ts";
import type { PreviewServer } from "./http/context.ts";
import { createMovedPages } from "./moved_pages.ts";
import { addRuleMarks } from "./page/marks.ts";

export interface OpenOptions
  extends WatchOptions, Pick<PreviewServer, "host" | "upstream" | "log"> {
  folder: NamedFolder;
  config?: string;
  base?: string;
  staticRoot?: string;
}

export interface OpenPreview extends PreviewServer {
  /** Prints the configuration's file, the number of rules and the problems. */
  printConfig(): void;
  close(): Promise<void>;
}

/** Sets up the preview's workspace and watchers. Throws if the configuration cannot be used. */
export async function openPreview(options: OpenOptions): Promise<OpenPreview> {
  const { folder, base, host, upstream, log } = options;
  /** What any configuration has extended, also that of a subfolder. */
  const sharedFiles = new Set<string>();
  const server = createServer({
    audience: "author",
    ownFolder: "__preview/",
    showsDrafts: true,
    isPublic: () => true,
    report: ({ message }) => log(message),
  }, {
    // The preview looks at the disk anew for each request.
    files: confinedDisk(() => true),
    config: options.config,
    serving: () => ({
      dir: folder.dir,
      home: folder.home,
      base,
      staticRoot: options.staticRoot,
      hasApp: upstream !== undefined,
    }),
    extend: addRuleMarks,
    adjustConfig(found): ConfigState {
      for (const file of found.sharedFiles) sharedFiles.add(file);
      return found;
    },
  });
  const { workspace } = server;
  let config = await configAt(workspace, folder.dir);
  refuseIfBroken(config);
  const printConfig = (): void =>
    describeConfig(config).forEach((line) => log(line));

  const watcher = createWatcher(
    folder,
    {
      sources(): string[] {
        // Higher folders, such as the home or the temporary one, are too busy
        // to watch for a file that is unlikely to come.
        const near = [folder.dir, parentOf(folder.dir), workspace.cwd];
        return candidateFiles(workspace, folder.dir).flatMap((file) =>
          lstat(file)
            ? [file, realFile(file) ?? file]
            : file === config.file || near.includes(parentOf(file))
            ? [file]
            : []
        );
      },
      sharedFiles,
      async refresh(): Promise<boolean> {
        workspace.invalidate();
        const before = config;
        config = await configAt(workspace, folder.dir);
        const hasChanged = config.settings !== before.settings ||
          JSON.stringify(config.problems) !== JSON.stringify(before.problems);
        if (hasChanged) printConfig();
        return hasChanged;
      },
    },
    log,
    options,
  );

  // Deno cannot watch one folder twice.
  const { staticRoot } = await servedMount(workspace);
  const isApart = staticRoot &&
    pathWithin(folder.dir, staticRoot) === undefined &&
    pathWithin(staticRoot, folder.dir) === undefined;
  const staticWatcher = isApart
    ? createWatcher(
      openFolder(toSystem(staticRoot), "serve static files from"),
      undefined,
      log,
    )
    : undefined;
  const stop = new AbortController();
  return {
    ...server,
    host,
    upstream,
    log,
    watcher,
    staticWatcher,
    movedPages: createMovedPages(workspace, watcher),
    stopped: stop.signal,
    printConfig,
    async close(): Promise<void> {
      stop.abort();
      await watcher.close();
      await staticWatcher?.close();
    },
  };
}
