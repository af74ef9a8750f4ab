/** The URLs that only their own host can judge. */

import { isLeftUnjudged } from "../check/judge.ts";
import type { PageLink } from "./page_links.ts";

/** A link's URL, as a link checker is to get it. Nothing, unless it is a web address that leads to no file here. */
export function outsideUrlOf(
  { kind, url: typed, target }: PageLink,
): string | undefined {
  const url = typed.trim().replace(/^(?=\/\/)/, "https:")
    .replace(/[\s\p{Cc}]/gu, encodeURIComponent);
  const isOutside = kind !== "include" && target === undefined &&
    /^https?:\/\//i.test(url) && URL.canParse(url) && !isLeftUnjudged({ url });
  return isOutside ? url : undefined;
}
