/** Reloads the pictures whose files changed. */

import { decodePart } from "./parts.ts";
import { asServed } from "./patch.ts";

/** When each file last changed, by its name, since it may have many URLs. `""` stands for all. */
export type Stamps = Map<string, number>;

export function stampUrl(url: string, stamps: Stamps): string {
  const plain = asServed(url);
  const target = URL.parse(plain, location.href);
  if (target?.origin !== location.origin) return url;
  const name = decodePart(target.pathname.split("/").at(-1)!);
  const stamp = Math.max(
    stamps.get(name.normalize()) ?? 0,
    stamps.get("") ?? 0,
  );
  const query = `${target.search ? "&" : "?"}pv-fresh=${stamp}`;
  return stamp ? plain.replace(/(?=#|$)/, query) : url;
}

/**
 * Gives each changed picture a new address. That gets past the browser's cache,
 * and the old picture stays until the new one has come.
 */
export function stampPictures(stamps: Stamps): void {
  if (stamps.size === 0) return;
  const main = document.querySelector("main")!;
  for (const element of main.querySelectorAll("img, video, source")) {
    for (const name of ["src", "srcset"]) {
      const value = element.getAttribute(name);
      if (!value || value.includes("data:")) continue;
      const stamped = name === "src" ? stampUrl(value, stamps) : value.replace(
        /(?<=^\s*|,\s*)[^\s,]+/g,
        (url) => stampUrl(url, stamps),
      );
      if (stamped !== value) element.setAttribute(name, stamped);
    }
  }
}
