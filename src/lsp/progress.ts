/** Shows the progress of a request, without holding it up. */

import type {
  Connection,
  ProgressToken,
  WorkDoneProgressReporter,
} from "vscode-languageserver";

/** Work that ends sooner shows no progress, unless the client has asked for it. */
const SHOWN_AFTER_MS = 200;

export interface Progress {
  /** Says how much is done, from 0 to 1. */
  report(share: number): void;
  end(): void;
}

export function progressFor(
  { window }: Connection,
  token: ProgressToken | undefined,
  title: string,
): Progress {
  const startedAt = performance.now();
  let reporter: WorkDoneProgressReporter | undefined;
  let [isAsked, hasEnded, shown] = [token !== undefined, false, 0];

  function begin(given: WorkDoneProgressReporter): void {
    if (hasEnded) return;
    reporter = given;
    reporter.begin(title, 0);
  }
  if (isAsked) begin(window.attachWorkDoneProgress(token));

  return {
    report(share): void {
      if (!isAsked && performance.now() - startedAt > SHOWN_AFTER_MS) {
        isAsked = true;
        // A client may refuse.
        window.createWorkDoneProgress().then(begin, () => {});
      }
      const percent = Math.floor(100 * share);
      if (percent > shown) reporter?.report(shown = percent);
    },
    end(): void {
      hasEnded = true;
      reporter?.done();
    },
  };
}
