import type { ConfigState, ConfigStore } from "../../folder/config_store.ts";
import type { Mount, MountOptions } from "../../folder/resolve.ts";
import type { Root } from "../../folder/root.ts";
import type { Watcher } from "../../folder/watcher.ts";

/** All that the routes need to know. */
export interface Site {
  root: Root;
  /** What the options say about the site around the folder. */
  placement: MountOptions;
  /** The address that the server listens on. */
  host: string;
  upstream: URL | undefined;
  config: ConfigStore;
  watcher: Watcher;
  /** For static files outside the folder. */
  staticWatcher?: Watcher;
  log(line: string): void;
  /** Aborts when the preview closes. */
  stopped: AbortSignal;
}

/** A request, with the configuration as it was when that came. */
export interface Visit {
  site: Site;
  request: Request;
  config: ConfigState;
  mount: Mount;
  /** In the folder, or else as it was asked for. */
  path: string;
}
