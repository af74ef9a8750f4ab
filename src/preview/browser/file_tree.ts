/** The file tree: folders that fill when opened, and the filter. */

import { oneAtATime, part, route } from "./parts.ts";
import { patchHtml } from "./patch.ts";

/**
 * Whether a key is meant for an input method. Safari ends the composition
 * before it sends the key, but gives it the code 229.
 */
export function isComposing({ isComposing, keyCode }: KeyboardEvent): boolean {
  return isComposing || keyCode === 229;
}

/** Gives the function that brings the tree up to date. */
export function setUpTree(): () => void {
  const panel = part("files");
  const tree = part("tree");
  const filter = part<HTMLInputElement>("filter");
  const open = new Set<string>(JSON.parse(sessionStorage["pv-open"] ?? "[]"));

  let shownFilter = "";

  const refresh = oneAtATime(async () => {
    const { file, path } = document.body.dataset;
    const body = JSON.stringify({
      current: file || path,
      open: [...open],
      filter: filter.value.trim(),
    });
    const response = await fetch(route("tree"), { method: "POST", body });
    if (!response.ok) return;
    const html = await response.text();
    const folders =
      (): HTMLDetailsElement[] => [...tree.querySelectorAll("details")];
    const wasOpen = new Map(
      folders().map((one) => [one.dataset.folder, one.open]),
    );
    patchHtml(tree, html);
    // The patch may have used one folder's element for another, which does not take over its state.
    for (const folder of folders()) {
      const path = folder.dataset.folder!;
      folder.open = open.has(path) ||
        (wasOpen.get(path) ?? folder.querySelector("[aria-current]") !== null);
    }
    if (filter.value.trim() !== shownFilter) panel.scrollTop = 0;
    shownFilter = filter.value.trim();
    if (!isRevealed && shownFilter === "") reveal();
  });

  let isRevealed = false;
  function reveal(): void {
    const current = tree.querySelector<HTMLElement>("[aria-current]");
    if (current) panel.scrollTop = current.offsetTop - panel.clientHeight / 2;
  }
  for (const type of ["wheel", "pointerdown", "keydown"]) {
    panel.addEventListener(type, () => isRevealed = true, { passive: true });
  }
  reveal();

  // On the click, since "toggle" comes later than a refresh may.
  tree.addEventListener("click", ({ target }) => {
    const folder = (target as Element).closest("summary")?.parentElement;
    if (!(folder instanceof HTMLDetailsElement)) return;
    open[folder.open ? "delete" : "add"](folder.dataset.folder!);
    sessionStorage["pv-open"] = JSON.stringify([...open]);
    if (!folder.open) refresh();
  });

  filter.hidden = false;
  filter.addEventListener("input", refresh);
  filter.addEventListener("keydown", async (event) => {
    if (event.key !== "Enter" || isComposing(event) || !filter.value) return;
    // The results of the last keys may still be on their way.
    await refresh();
    tree.querySelector("a")?.click();
  });
  panel.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || isComposing(event)) return;
    const stops = [filter, ...tree.querySelectorAll<HTMLElement>("a, summary")]
      .filter((stop) => stop.checkVisibility());
    event.preventDefault();
    stops[stops.indexOf(event.target as HTMLElement) + step]?.focus();
  });
  addEventListener("keydown", (event) => {
    const isTyping = (event.target as Element).closest("input, textarea");
    if (event.key !== "/" || isTyping || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    if (!panel.checkVisibility()) panel.showPopover();
    filter.select();
  });
  return refresh;
}
