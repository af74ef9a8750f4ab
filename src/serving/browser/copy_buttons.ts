/** Puts a button that copies it on each block of code. */

export function setUpCopyButtons(): void {
  const addButtons = (): void => {
    for (const code of document.querySelectorAll(".markdown-body pre > code")) {
      const block = code.parentElement!;
      const hasOne = block.previousElementSibling?.matches("button[data-copy]");
      if (hasOne || block.closest("[data-diagram]")) continue;
      const button = document.createElement("button");
      button.type = "button";
      button.dataset.copy = "";
      button.title = button.ariaLabel = "Copy code";
      button.ariaLive = "polite";
      block.before(button);
    }
  };

  const copy = async (block: HTMLElement): Promise<boolean> => {
    try {
      await navigator.clipboard.writeText(block.innerText.replace(/\n$/, ""));
      return true;
    } catch {
      // A page without HTTPS has no clipboard. The selection stays, for copying by hand.
      getSelection()!.selectAllChildren(block);
      return document.execCommand("copy");
    }
  };

  document.addEventListener("click", async ({ target }) => {
    const button = target instanceof Element &&
      target.closest<HTMLElement>("button[data-copy]");
    const block = button && button.nextElementSibling;
    if (!button || !(block instanceof HTMLPreElement)) return;
    const outcome = await copy(block) ? "Copied" : "Selected";
    button.dataset.copy = button.ariaLabel = outcome;
    setTimeout(() => {
      button.dataset.copy = "";
      button.ariaLabel = button.title;
    }, 2000);
  });
  // A save in the preview, or an app's own navigation, changes the page in place.
  new MutationObserver(addButtons)
    .observe(document.body, { subtree: true, childList: true });
  addButtons();
}
