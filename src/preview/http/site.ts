import type { ConfigStore } from "../../folder/config_store.ts";
import type { Watcher } from "../../folder/watcher.ts";

/** All that the routes need to know. */
export interface Site {
  /** The served folder on disk, after symbolic links. */
  root: string;
  /** The page at `/`, if one file is served. */
  home: string | undefined;
  /** The address that the server listens on. */
  host: string;
  upstream: URL | undefined;
  config: ConfigStore;
  watcher: Watcher;
  log(line: string): void;
  /** Aborts when the preview closes. */
  stopped: AbortSignal;
}
