/** `Files` in which the unsaved text of what is open stands in for the disk's. */

import type { Files } from "../workspace/files/files.ts";

export interface OpenText {
  /** Differs whenever the text does, also after it was closed and opened again. */
  version: string;
  getText(): string;
}

/**
 * The saved files, with the text of each open one in its place. An open file
 * counts even if it has never been saved.
 */
export function withOpenFiles(
  saved: Files,
  openAt: (file: string) => OpenText | undefined,
): Files {
  return {
    ...saved,
    async stat(file): ReturnType<Files["stat"]> {
      const open = openAt(file);
      return open
        ? {
          isFolder: false,
          size: open.getText().length,
          modified: 0,
          version: `open ${open.version}`,
        }
        : await saved.stat(file);
    },
    read: async (file) => openAt(file)?.getText() ?? await saved.read(file),
  };
}
