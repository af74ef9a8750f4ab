/** Fetches the page again, and shows what has changed without moving the author. */

import { blocksIn, successorsIn } from "./blocks.ts";
import { part } from "./parts.ts";
import { noteOpenDetails, patchChildren, patchDocument } from "./patch.ts";
import { setUpPlace } from "./place.ts";
import { addSigns, takeSigns } from "./problems.ts";
import { noteSelection } from "./selection.ts";

interface Fetched {
  fresh: Document;
  response: Response;
}

/**
 * Fetches the tab's page again. `shown` is the path of the file that the tab
 * last showed. If that has moved, the server redirects.
 */
export async function fetchPage(
  shown: string,
  withMarks: boolean,
): Promise<Fetched> {
  const response = await fetch(location.href, {
    headers: {
      accept: "text/html",
      "x-preview-update": withMarks ? "marks" : "1",
      "x-preview-shown": shown.split("/").map(encodeURIComponent).join("/"),
    },
    cache: "no-store",
  });
  const markup = await response.text();
  const fresh = new DOMParser().parseFromString(markup, "text/html");
  return { fresh, response };
}

/**
 * Takes the copy buttons out of the page, since they are not the server's and a
 * patch must not see them. Gives the function that puts them back.
 */
export function takeCopyButtons(): () => void {
  const buttons = [...document.querySelectorAll("button[data-copy]")]
    .map((button) => ({ button, block: button.nextElementSibling! }));
  for (const { button } of buttons) button.remove();
  return () => {
    for (const { button, block } of buttons) {
      if (block.isConnected) block.before(button);
    }
  };
}

export function patchPage(fresh: Document): void {
  const REGIONS = [
    ".pv-notices",
    ".pv-crumbs",
    ".pv-outline",
    ".pv-problems",
    ".pv-rules",
    ".pv-lead",
    "body > .pv-footer",
  ];
  const focused = document.activeElement as HTMLElement | null;
  const signs = takeSigns();
  const putButtonsBack = takeCopyButtons();
  for (const selector of REGIONS) {
    patchChildren(
      document.querySelector(selector)!,
      fresh.querySelector(selector)!,
    );
  }
  patchDocument(document.querySelector("main")!, fresh.querySelector("main")!);
  addSigns(signs);
  putButtonsBack();
  if (focused !== document.activeElement) {
    focused?.focus({ preventScroll: true });
  }
  // A write would restyle the whole page, even of the same value.
  const root = document.documentElement;
  for (const name of ["dir", "lang"] as const) {
    const value = fresh.documentElement[name];
    if (root[name] !== value) root[name] = value;
  }
  if (document.title !== fresh.title) document.title = fresh.title;
  Object.assign(document.body.dataset, fresh.body.dataset);
}

/** Gives the function that brings the page up to date. `onMove` hears that the page has got another address or file. */
export function setUpUpdates(
  onMove: () => void,
): (withMarks: boolean) => Promise<void> {
  const main = document.querySelector("main")!;
  const notePlace = setUpPlace(main);
  noteOpenDetails(main);
  let shown = "";

  function show(fresh: Document): void {
    const selection = getSelection()!;
    const hasSelection = !selection.isCollapsed &&
      main.contains(selection.anchorNode);
    const hadSection = part("outline").querySelector("[aria-current]");
    // Reading this after the patch would lay the page out once more.
    const isScrolled = scrollY > 0;
    const blocks = isScrolled || hasSelection ? blocksIn(main) : [];
    const restorePlace = notePlace(blocks, fresh.querySelector("main")!);
    const selectAgain = hasSelection ? noteSelection(blocks) : undefined;
    patchPage(fresh);
    const successorOf = successorsIn(main, blocks);
    selectAgain?.(successorOf);
    restorePlace(successorOf);
    // The reader's script marks the current section in the outline on this event.
    if (hadSection || isScrolled) {
      part("outline").dispatchEvent(new Event("patched"));
    }
  }

  return async (withMarks) => {
    shown = document.body.dataset.file || shown;
    const { fresh, response } = await fetchPage(shown, withMarks);
    // The address now belongs to something else, such as the proxied site.
    if (fresh.body.dataset.base === undefined) return location.reload();
    const address = response.url + location.hash;
    const hasMoved = new URL(address).pathname !== location.pathname;
    const hasOtherFile = fresh.body.dataset.file !== document.body.dataset.file;
    if (hasMoved) history.replaceState(null, "", address);
    show(fresh);
    if (hasMoved || hasOtherFile) onMove();
  };
}
