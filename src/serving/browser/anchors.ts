/** Finds an anchor in another letter case, as GitHub does, or with VitePress's hyphens, and marks the section that is being read. */

/** Gives the function that finds what the address leads to. */
export function setUpAnchors(): () => Element | undefined {
  const anchorOf = (hash: string): Element | undefined => {
    let id = hash.slice(1);
    try {
      id = decodeURIComponent(id);
    } catch {
      // A bare "%" stands for itself.
    }
    const find = (fold: (name: string) => string): Element | undefined =>
      [...document.querySelectorAll(".markdown-body :is([id], [name])")].find((
        element,
      ) =>
        [element.id, element.getAttribute("name")].some((name) =>
          name &&
          fold(name.toLowerCase()) ===
            fold(id.toLowerCase().replace(/^user-content-/, ""))
        )
      );
    return document.getElementById(id) ?? find(String) ??
      find((name) => name.normalize("NFD").replace(/[-_\p{M}]/gu, ""));
  };
  const findTarget = (): Element | undefined =>
    location.hash ? anchorOf(location.hash) : undefined;
  const reveal = (): void => {
    if (!document.querySelector(":target")) findTarget()?.scrollIntoView();
  };
  reveal();
  addEventListener("hashchange", reveal);

  const outline = document.querySelector(".pv-side > .pv-outline");
  if (!outline) return findTarget;
  const markSection = (): void => {
    // The last headings never reach the top, so at the end all that show count.
    const isAtEnd = scrollY + innerHeight >= document.body.scrollHeight - 1;
    const line = isAtEnd ? innerHeight : 100;
    const current = [...outline.querySelectorAll("a")].findLast((link) =>
      (anchorOf(link.hash)?.getBoundingClientRect().top ?? Infinity) < line
    );
    outline.querySelector("[aria-current]")?.removeAttribute("aria-current");
    current?.setAttribute("aria-current", "location");
  };
  addEventListener("scroll", markSection, { passive: true });
  // The preview sends this after a save.
  outline.addEventListener("patched", markSection);
  return findTarget;
}
