/** The outline and the rule inspector. */

import {
  decodePart,
  dropPictureNames,
  oneAtATime,
  part,
  route,
} from "./parts.ts";
import { patchHtml } from "./patch.ts";

/** As on GitHub, an anchor also finds its heading in another letter case. */
export function anchorOf(id: string): Element | undefined {
  const exact = document.getElementById(id);
  if (exact) return exact;
  const wanted = id.toLowerCase().replace(/^user-content-/, "");
  return [...document.querySelectorAll("main [id], main a[name]")]
    .find((element) =>
      [element.id, element.getAttribute("name")].some((name) =>
        name?.toLowerCase() === wanted
      )
    );
}

export function revealAnchor(): void {
  if (location.hash && !document.querySelector(":target")) {
    anchorOf(decodePart(location.hash.slice(1)))?.scrollIntoView();
  }
}

/** Marks the section that is being read. */
export function setUpOutline(): void {
  const outline = part("outline");
  outline.addEventListener("click", () => part("side").togglePopover(false));
  addEventListener("scroll", () => {
    const current = [...outline.querySelectorAll("a")].findLast((link) => {
      const id = decodeURIComponent(link.hash.slice(1));
      const top = anchorOf(id)?.getBoundingClientRect().top;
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
    const response = await fetch(route("try"), { method: "POST", body });
    patchHtml(result, await response.text());
    dropPictureNames(document);
  });
  box.hidden = false;
  box.addEventListener("input", refresh);
  return refresh;
}
