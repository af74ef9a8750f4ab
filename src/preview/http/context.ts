import type { Watcher } from "../../disk/watcher.ts";
import type { Incoming } from "../../serving/http/incoming.ts";
import type { Server } from "../../serving/server.ts";
import type { MovedPages } from "../moved_pages.ts";

/** The site's server, and what only the preview has. */
export interface PreviewServer extends Server {
  /** The address that it listens on. */
  host: string;
  upstream: URL | undefined;
  watcher: Watcher;
  /** The watcher for static files outside the folder. */
  staticWatcher?: Watcher;
  movedPages: MovedPages;
  log(line: string): void;
  /** Aborts when the preview closes. */
  stopped: AbortSignal;
}

export interface PreviewRequest extends Incoming {
  server: PreviewServer;
  request: Request;
  /** An open page is asking for its new content. */
  isUpdate: boolean;
  /**
   * That page also wants its problems marked, since it has some. Other pages do
   * not wait for a check.
   */
  wantsMarks: boolean;
}
