/** The menu and the outline. In a narrow window they open over the page. */

export function setUpPanels(): void {
  const panels = [
    ...document.querySelectorAll<HTMLElement>(
      "body > :is(.pv-files, .pv-side)",
    ),
  ];
  const [menu] = panels;
  // A layout of the app's own has neither.
  if (!menu) return;
  const showCurrent = (): void => {
    const here = menu.querySelector<HTMLElement>("[aria-current]");
    if (here && here.offsetTop + here.offsetHeight > menu.clientHeight) {
      menu.scrollTop = here.offsetTop - menu.clientHeight / 2;
    }
  };
  showCurrent();

  const isOpen = (panel: Element): boolean => panel.matches(":popover-open");
  const setCovered = (isCovered: boolean): void => {
    for (
      const part of document.querySelectorAll<HTMLElement>(
        "body > :is(main, section, footer)",
      )
    ) {
      part.inert = isCovered;
    }
  };
  // If one opens while the other is open, that one closes afterwards.
  const open = new Set<Element>();
  for (const panel of panels) {
    // At once, since a link in the panel may lead into the page.
    panel.addEventListener("beforetoggle", (event) => {
      open[(event as ToggleEvent).newState === "open" ? "add" : "delete"](
        panel,
      );
      setCovered(open.size > 0);
    });
    panel.addEventListener(
      "toggle",
      () => panel === menu && isOpen(menu) && showCurrent(),
    );
    panel.addEventListener("click", ({ target }) => {
      if ((target as Element).closest('a[href^="#"]')) {
        panel.togglePopover(false);
      }
    });
  }
  // In a wider window a panel stands beside the page, and has no button to close it.
  addEventListener("resize", () => {
    for (const panel of panels.filter(isOpen)) {
      const button = document.querySelector(`[popovertarget="${panel.id}"]`);
      if (!button?.checkVisibility()) panel.hidePopover();
    }
  });
}
