/** The rule inspector. */

import { oneAtATime, part, route } from "./parts.ts";
import { patchHtml } from "./patch.ts";

/** A link names its rule and target, or its problem, and a rule marks its links. Gives the function that brings the tooltip up to date. */
export function setUpHover(): () => void {
  const tooltip = part("tooltip");
  const rules = part("rules");

  let pointed: Element = document.body;

  function point({ target }: { target: EventTarget | null }): void {
    if (!(target instanceof Element)) return;
    pointed = target;
    const index = rules.contains(target)
      ? target.closest("li")?.dataset.index
      : undefined;
    for (const link of document.querySelectorAll("a[data-marked]")) {
      link.removeAttribute("data-marked");
    }
    if (index !== undefined) {
      for (const link of document.querySelectorAll(`a[data-rule="${index}"]`)) {
        link.setAttribute("data-marked", "");
      }
    }

    const link = target.closest<HTMLElement>(
      "a[data-rule], [data-problem-sign], :is(a, span, img, video)[data-problem]",
    );
    const name = link &&
      rules.querySelector(`[data-index="${Number(link.dataset.rule)}"] span`);
    const text = link?.dataset.problem ?? link?.dataset.problemSign ??
      (name && `${name.textContent}\n${link.getAttribute("href")}`);
    tooltip.hidden = !text;
    if (!link || !text) return;
    tooltip.textContent = text;
    tooltip.style.left = "0";
    const { left, top, bottom } = link.getBoundingClientRect();
    const { offsetWidth, offsetHeight } = tooltip;
    const fitsBelow = bottom + offsetHeight + 6 < innerHeight;
    tooltip.style.left = `${Math.min(left, innerWidth - offsetWidth - 8)}px`;
    tooltip.style.top = `${fitsBelow ? bottom + 6 : top - offsetHeight - 6}px`;
  }

  addEventListener("mouseover", point);
  addEventListener("focusin", point);
  addEventListener("wheel", () => tooltip.hidden = true, { passive: true });
  addEventListener("keydown", () => tooltip.hidden = true);
  return () => {
    if (tooltip.hidden) return;
    // A sign is made anew with each update.
    const target = pointed.isConnected
      ? pointed
      : document.getElementById(pointed.id);
    point({ target: target ?? document.body });
  };
}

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
