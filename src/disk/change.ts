/** What the watcher tells its subscribers. */
export interface Change {
  /** The files that changed. */
  paths?: string[];
  /** The tree of pages changed. */
  tree?: boolean;
  /** Any page may have changed, as with a new configuration. */
  allPages?: boolean;
  /** Any picture may have changed. */
  allMedia?: boolean;
}
