/** The inspector's box, which links what is typed into it. */

import { oneAtATime, part, route } from "./parts.ts";
import { patchHtml } from "./patch.ts";

/** Gives the function that links the typed text again. */
export function setUpTrial(): () => void {
  const box = part<HTMLTextAreaElement>("try");
  const result = part("trial");
  const refresh = oneAtATime(async () => {
    const body = box.value;
    if (body.trim() === "") return result.replaceChildren();
    const response = await fetch(
      route(
        `try?${new URLSearchParams({ file: document.body.dataset.file! })}`,
      ),
      { method: "POST", body },
    );
    patchHtml(result, await response.text());
  });
  box.hidden = false;
  box.addEventListener("input", refresh);
  return refresh;
}
