/** Draws Mermaid diagrams. The library is fetched only for a page that has one. */

import { oneAtATime, route } from "./parts.ts";

interface Mermaid {
  initialize(config: object): void;
  render(id: string, source: string): Promise<{ svg: string }>;
}

export function loadMermaid(): Promise<Mermaid> {
  return new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.nonce = document.head.querySelector("script")!.nonce;
    script.src = route("mermaid.js");
    script.onload = () => resolve(Reflect.get(globalThis, "mermaid"));
    script.onerror = () => reject(new Error("Cannot load Mermaid"));
    document.head.append(script);
  });
}

export async function drawDiagram(
  mermaid: Mermaid,
  source: string,
): Promise<HTMLElement> {
  const figure = document.createElement("figure");
  try {
    figure.innerHTML = (await mermaid.render(
      `diagram-${Math.random().toString(36).slice(2)}`,
      source,
    )).svg;
  } catch (error) {
    figure.textContent = `Cannot draw this diagram: ${
      (error as Error).message
    }`;
  }
  return figure;
}

/** Gives the function that draws what is new or has changed. */
export function setUpDiagrams(): () => void {
  const dark = matchMedia("screen and (prefers-color-scheme: dark)");
  let mermaid: Mermaid | undefined;
  const drawn = new WeakMap<Element, string>();
  const refresh = oneAtATime(async () => {
    const theme = dark.matches ? "dark" : "default";
    for (
      const holder of document.querySelectorAll<HTMLElement>(
        "main div[data-diagram]",
      )
    ) {
      const source = holder.dataset.diagram!;
      const old = holder.querySelector(":scope > figure");
      if (old && drawn.get(holder) === theme + source) continue;
      mermaid ??= await loadMermaid();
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
      const figure = await drawDiagram(mermaid, source);
      holder.querySelector(":scope > figure")?.remove();
      holder.prepend(figure);
      drawn.set(holder, theme + source);
    }
  });
  dark.addEventListener("change", refresh);
  refresh();
  return refresh;
}
