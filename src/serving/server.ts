/** What the site and the preview both hold to answer a request. */

import { runWithin } from "../disk/deadline.ts";
import { currentFolder } from "../disk/paths.ts";
import { waitingOutSaves } from "../disk/saves.ts";
import { FileError, type Files } from "../workspace/files/files.ts";
import { isPage } from "../workspace/files/paths.ts";
import { frontMatterOf } from "../workspace/pages/front_matter.ts";
import {
  createWorkspace,
  type Serving,
  type Workspace,
  type WorkspaceOptions,
} from "../workspace/workspace.ts";
import { createPatience, type Patience } from "../disk/patience.ts";
import { holdsOnlyHidden } from "./hidden_folders.ts";
import { addPageMarkup } from "./page/document_markup.ts";
import { holdsSharedRules } from "./shared_files.ts";

interface Traits {
  /** The site is for readers, and may stand in an app. The preview is for the author. */
  audience: "readers" | "author";
  /** The folder under the base for the routes that are no file. It ends in `/`. */
  ownFolder: string;
  showsDrafts: boolean;
  /** Whether a file or folder may be shown, going by its name alone. */
  isPublic(file: string): boolean;
  /** Gets what went wrong, which no reader may see. */
  report(error: Error): void;
}

export interface Server extends Traits {
  workspace: Workspace;
  /** How long a request waits for files that are being saved. */
  patience: Patience;
}

export interface ServerOptions
  extends
    Pick<WorkspaceOptions, "config" | "adjustConfig" | "plugins" | "extend"> {
  files: Files;
  serving(): Serving;
}

export function createServer(traits: Traits, options: ServerOptions): Server {
  async function isShown(file: string, isFolder: boolean): Promise<boolean> {
    if (!traits.isPublic(file)) return false;
    if (isFolder) {
      return traits.audience === "author" ||
        !await holdsOnlyHidden(workspace, file);
    }
    if (!isPage(file)) {
      return traits.audience === "author" ||
        !await holdsSharedRules(workspace, file);
    }
    if (traits.showsDrafts) return true;
    try {
      return !(await frontMatterOf(workspace, file)).isDraft;
    } catch (error) {
      if (error instanceof FileError && error.kind === "missing") return false;
      throw error;
    }
  }

  const patience = createPatience();
  const workspace: Workspace = createWorkspace({
    ...options,
    files: waitingOutSaves(options.files, patience),
    cwd: currentFolder(),
    defaultRoot: () => options.serving().dir,
    isShown,
    runWithin,
    extend(pipeline): void {
      addPageMarkup(pipeline.md);
      options.extend?.(pipeline);
    },
  });
  return { ...traits, workspace, patience };
}
