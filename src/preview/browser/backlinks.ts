/** "Linked from". The server reads the other pages only while it is open. */

import { oneAtATime, part, route } from "./parts.ts";
import { patchHtml } from "./patch.ts";

/** Gives the function that brings the list up to date. */
export function setUpBacklinks(): () => void {
  const box = part<HTMLDetailsElement>("backlinks");
  const refresh = oneAtATime(async () => {
    const { file = "" } = document.body.dataset;
    box.hidden = file === "";
    if (!box.open || box.hidden) return;
    const response = await fetch(
      route(`backlinks?${new URLSearchParams({ file })}`),
    );
    if (response.ok) patchHtml(box.lastElementChild!, await response.text());
  });
  box.hidden = !document.body.dataset.file;
  box.open = sessionStorage["pv-backlinks"] === "true";
  box.addEventListener("toggle", () => {
    sessionStorage["pv-backlinks"] = box.open;
    refresh();
  });
  return refresh;
}
