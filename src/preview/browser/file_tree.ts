/** The file tree: folders that fill when opened, and the filter. */

import { oneAtATime, part, route } from "./parts.ts";
import { patchHtml } from "./patch.ts";

/** Gives the function that brings the tree up to date. */
export function setUpTree(): () => void {
  const panel = part("files");
  const tree = part("tree");
  const filter = part<HTMLInputElement>("filter");
  const open = new Set<string>(JSON.parse(sessionStorage["pv-open"] ?? "[]"));

  const refresh = oneAtATime(async () => {
    const { file, path } = document.body.dataset;
    const body = JSON.stringify({
      current: file || path,
      open: [...open],
      filter: filter.value.trim(),
    });
    const response = await fetch(route("tree"), { method: "POST", body });
    if (!response.ok) return;
    patchHtml(tree, await response.text());
    for (const folder of tree.querySelectorAll("details")) {
      if (open.has(folder.dataset.folder!)) folder.open = true;
    }
    if (!isRevealed) reveal();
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
  // In a narrow window the panel has no size until it opens.
  panel.addEventListener("toggle", () => isRevealed || reveal());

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
  filter.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && filter.value) tree.querySelector("a")?.click();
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
