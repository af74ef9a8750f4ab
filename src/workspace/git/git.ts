/** The program git, for a host that may run it. Each answer is its output with `--raw -z`, or nothing if it has failed. */
export interface Git {
  /** The files that each commit adds and deletes, along the first parents, the latest first. A commit is `HASH PARENTS`. */
  log(top: string): Promise<string | undefined>;
  /** What is staged, with its renames. */
  staged(top: string): Promise<string | undefined>;
  /** What one commit changes, with its renames. */
  diff(
    top: string,
    commit: string,
    parent: string,
  ): Promise<string | undefined>;
}
