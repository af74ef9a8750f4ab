/** Keeps the client's diagnostics true of all open documents. */

import type { Connection } from "vscode-languageserver";
import { giveWay } from "../disk/turns.ts";
import {
  byFile,
  configDiagnostics,
  type Diagnostic,
  pageDiagnostics,
} from "../assist/diagnostics.ts";
import type { Documents } from "./documents.ts";
import { toDiagnostic } from "./translate.ts";

/** How long to wait after a change, so that a burst of typing is checked once. */
const PAUSE_MS = 10;
/** A client may watch no files, or not all. So the disk is also looked at this often. */
const LOOK_EVERY_MS = 2000;
/**
 * The largest share of the time that those looks may take. With a slow rule
 * they come more rarely.
 */
const MOST_BUSY = 0.05;

/** Starts to publish diagnostics. Gives the function to call after any change. */
export function createPublisher(
  connection: Connection,
  documents: () => Documents,
): () => void {
  /** What the client has, by URI. */
  const sent = new Map<string, string>();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let changes = 0;
  let isRunning = false;

  function send(uri: string, all: Diagnostic[]): void {
    const document = documents().at(uri);
    const diagnostics = all.map((one) => toDiagnostic(one, document));
    const { version } = document ?? {};
    const signature = JSON.stringify([version, diagnostics]);
    if (sent.get(uri) !== signature) {
      connection.sendDiagnostics({ uri, version, diagnostics });
    }
    sent.set(uri, signature);
  }

  /**
   * Checks all open documents, and sends what has changed. It gives up if
   * something changes meanwhile.
   */
  async function publish(): Promise<void> {
    const { workspace, all, uriOf } = documents();
    const start = changes;
    workspace.invalidate();
    const judged = all().filter(({ isMarkdown, file }) =>
      isMarkdown || /\.jsonc?$/.test(file) || file === workspace.config
    );
    const ofConfigs: Diagnostic[] = [];
    const current = new Set<string>();
    for (const document of judged) {
      ofConfigs.push(...await configDiagnostics(document));
      const own = await pageDiagnostics(document);
      if (changes !== start) return;
      if (document.isMarkdown) {
        send(document.uri, own);
        current.add(document.uri);
      }
      await giveWay();
    }
    if (changes !== start) return;
    for (const [file, own] of byFile(ofConfigs)) {
      send(uriOf(file), own);
      current.add(uriOf(file));
    }
    for (const uri of [...sent.keys()].filter((one) => !current.has(one))) {
      send(uri, []);
      sent.delete(uri);
    }
  }

  async function run(): Promise<void> {
    if (isRunning) return;
    isRunning = true;
    const [start, startedAt] = [changes, performance.now()];
    await publish().catch((error) =>
      connection.console.error(`Cannot check the open documents: ${error}`)
    );
    isRunning = false;
    const rest = Math.max(
      LOOK_EVERY_MS,
      (performance.now() - startedAt) / MOST_BUSY,
    );
    runIn(changes === start ? rest : PAUSE_MS);
  }

  function runIn(ms: number): void {
    clearTimeout(timer);
    timer = setTimeout(run, ms);
  }

  return () => {
    changes++;
    runIn(PAUSE_MS);
  };
}
