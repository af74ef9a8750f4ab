/** The outline and the rule inspector. */

import { oneAtATime, part } from "./parts.ts";
import { patchHtml } from "./patch.ts";

/** Marks the section that is being read. */
export function setUpOutline(): void {
  const outline = part("outline");
  outline.addEventListener("click", () => part("side").togglePopover(false));
  addEventListener("scroll", () => {
    const current = [...outline.querySelectorAll("a")].findLast((link) => {
      const id = decodeURIComponent(link.hash.slice(1));
      const top = document.getElementById(id)?.getBoundingClientRect().top;
      return top !== undefined && top < 100;
    });
    outline.querySelector("[aria-current]")?.removeAttribute("aria-current");
    current?.setAttribute("aria-current", "location");
  }, { passive: true });
}

/** A link names its rule and target, and a rule marks its links. */
export function setUpHover(): void {
  const tooltip = part("tooltip");
  const rules = part("rules");

  function point({ target }: Event): void {
    if (!(target instanceof Element)) return;
    const index = target.closest<HTMLElement>(".pv-rules li")?.dataset.index;
    for (const link of document.querySelectorAll("a.pv-marked")) {
      link.classList.remove("pv-marked");
    }
    if (index !== undefined) {
      for (const link of document.querySelectorAll(`a[data-rule="${index}"]`)) {
        link.classList.add("pv-marked");
      }
    }

    const link = target.closest<HTMLAnchorElement>("a[data-rule]");
    const name = link &&
      rules.querySelector(`[data-index="${Number(link.dataset.rule)}"] span`);
    tooltip.hidden = !name;
    if (!name) return;
    tooltip.textContent = `${name.textContent}\n${link.getAttribute("href")}`;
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
}

/** Gives the function that links the typed text again. */
export function setUpTrial(): () => void {
  const box = part<HTMLTextAreaElement>("try");
  const result = part("trial");
  const refresh = oneAtATime(async () => {
    const body = box.value;
    if (body.trim() === "") return result.replaceChildren();
    const response = await fetch("/__preview/try", { method: "POST", body });
    patchHtml(result, await response.text());
  });
  box.hidden = false;
  box.addEventListener("input", refresh);
  return refresh;
}
