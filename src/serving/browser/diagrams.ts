/** Draws Mermaid diagrams. The library is fetched only for a page that has one. */

interface Mermaid {
  initialize(config: object): void;
  render(id: string, source: string): Promise<{ svg: string }>;
}

export function setUpDiagrams(
  library: string,
  findTarget: () => Element | undefined,
): void {
  const dark = matchMedia("screen and (prefers-color-scheme: dark)");
  const drawn = new WeakMap<Element, string>();
  let loading: Promise<Mermaid> | undefined;
  let queue = Promise.resolve();

  const load = (): Promise<Mermaid> =>
    new Promise((resolve, reject) => {
      const script = document.createElement("script");
      script.nonce =
        document.querySelector<HTMLElement>("script[nonce]")?.nonce ?? "";
      script.src = library;
      script.onload = () => resolve(Reflect.get(globalThis, "mermaid"));
      script.onerror = () => {
        loading = undefined;
        reject(new Error("Cannot load Mermaid"));
      };
      document.head.append(script);
    });

  /**
   * Puts a drawing in place of its source. The two differ in height, so it
   * scrolls to keep what the reader came for in view.
   */
  const show = (holder: Element, figure: Element): void => {
    const target = drawn.has(holder) ? undefined : findTarget();
    const before = target?.getBoundingClientRect();
    holder.querySelector(":scope > figure")?.remove();
    holder.prepend(figure);
    if (before && before.bottom > 0 && before.top < innerHeight) {
      scrollBy(0, target!.getBoundingClientRect().top - before.top);
    }
  };

  const drawAll = async (): Promise<void> => {
    for (
      const holder of document.querySelectorAll<HTMLElement>(
        "div[data-diagram]",
      )
    ) {
      const { colorScheme } = getComputedStyle(holder);
      const isDark = colorScheme.includes("light")
        ? colorScheme.includes("dark") && dark.matches
        : colorScheme.includes("dark");
      const theme = isDark ? "dark" : "default";
      const source = holder.dataset.diagram!;
      if (
        holder.querySelector(":scope > figure") &&
        drawn.get(holder) === theme + source
      ) continue;
      const mermaid = await (loading ??= load());
      mermaid.initialize({
        theme,
        startOnLoad: false,
        securityLevel: "strict",
        suppressErrorRendering: true,
        // A label could otherwise fetch a picture, or name a property of the document.
        dompurifyConfig: {
          FORBID_TAGS: ["img", "style", "form", "video", "audio"],
        },
      });
      const figure = document.createElement("figure");
      try {
        const id = `diagram-${Math.random().toString(36).slice(2)}`;
        figure.innerHTML = (await mermaid.render(id, source)).svg;
        // It may shrink a little. Past that it scrolls, so that its text can be read.
        const drawing = figure.querySelector("svg")!;
        drawing.style.minWidth = `${drawing.viewBox.baseVal.width * 0.8}px`;
        figure.tabIndex = 0;
      } catch (error) {
        figure.textContent = `Cannot draw this diagram: ${
          (error as Error).message
        }`;
      }
      show(holder, figure);
      drawn.set(holder, theme + source);
    }
  };

  const refresh = (): void =>
    void (queue = queue.then(drawAll).catch(console.warn));
  // A save in the preview, or an app's own navigation, changes the page in place.
  new MutationObserver((changes) => {
    const isNew = (node: Node): boolean =>
      node instanceof Element &&
      Boolean(
        node.closest("[data-diagram]") ?? node.querySelector("[data-diagram]"),
      );
    if (
      changes.some(({ type, addedNodes }) =>
        type === "attributes" || [...addedNodes].some(isNew)
      )
    ) refresh();
  }).observe(document.body, {
    subtree: true,
    childList: true,
    attributeFilter: ["data-diagram"],
  });
  dark.addEventListener("change", refresh);
  refresh();
}
