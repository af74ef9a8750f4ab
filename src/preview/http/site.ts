import type { ConfigStore } from "../config/store.ts";
import type { PageIndex } from "../files/page_index.ts";
import type { Live } from "../live/live.ts";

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
  index: PageIndex;
  live: Live;
  log(line: string): void;
  /** Aborts when the preview closes. */
  stopped: AbortSignal;
}
