/** Fetches the page again, and shows what has changed without moving the author. */

import { blocksIn, successorsIn } from "./blocks.ts";
import { noteOpenDetails, patchChildren, patchDocument } from "./patch.ts";
import { placesOf, setUpHold } from "./place.ts";
import { addSigns, takeSigns } from "./problems.ts";
import { noteSelection } from "./selection.ts";

interface Fetched {
  fresh: Document;
  response: Response;
}

export async function fetchPage(
  url: string,
  withMarks: boolean,
): Promise<Fetched> {
  const response = await fetch(url, {
    headers: {
      accept: "text/html",
      "x-preview-update": withMarks ? "marks" : "1",
    },
    cache: "no-store",
  });
  const markup = await response.text();
  const fresh = new DOMParser().parseFromString(markup, "text/html");
  return { fresh, response };
}

/** The address of `a/README.md` for that of `a.md`, and the other way round. */
export function twinAddress(): string {
  return location.pathname.replace(
    /(?:\/(?:readme|_?index))?(?:\.(?:mdx?|markdown))?\/?$/i,
    "",
  ).replace(/^\/*/, "/") + location.search;
}

/** The copy buttons are not the server's, so a patch must not see them. Gives the function that puts them back. */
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

/** Gives the function that brings the page up to date. `onMove` hears that the page has got another address. */
export function setUpUpdates(
  onMove: () => void,
): (withMarks: boolean) => Promise<void> {
  const main = document.querySelector("main")!;
  const hold = setUpHold();
  noteOpenDetails(main);
  let hasShownFile = false;

  function show(fresh: Document): void {
    const selection = getSelection()!;
    const hasSelection = !selection.isCollapsed &&
      main.contains(selection.anchorNode);
    // At the very top the page stays there, so that what is added above shows.
    const isScrolled = scrollY > 0;
    if (!isScrolled && !hasSelection) {
      patchPage(fresh);
      return hold();
    }
    const blocks = blocksIn(main);
    const places = isScrolled ? placesOf(blocks) : [];
    const selectAgain = hasSelection ? noteSelection(blocks) : undefined;
    patchPage(fresh);
    const successorOf = successorsIn(main, blocks);
    selectAgain?.(successorOf);
    const place = places.find(({ block }) =>
      successorOf(block)?.element.checkVisibility()
    );
    hold(place && successorOf(place.block)!.element, place);
  }

  return async (withMarks) => {
    hasShownFile ||= Boolean(document.body.dataset.file);
    let { fresh, response } = await fetchPage(location.href, withMarks);
    if (response.status === 404 && hasShownFile) {
      const twin = await fetchPage(twinAddress(), withMarks);
      if (twin.fresh.body.dataset.file) ({ fresh, response } = twin);
    }
    // The address now belongs to something else, such as the proxied site.
    if (fresh.body.dataset.base === undefined) return location.reload();
    const address = response.url + location.hash;
    const hasMoved = new URL(address).pathname !== location.pathname;
    if (hasMoved) {
      history.replaceState(null, "", address);
      onMove();
    }
    show(fresh);
  };
}
