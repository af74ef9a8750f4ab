/** What a page's front matter says of its place in the navigation, in our keys and in other generators'. */

import { titleText } from "../../render/build_renderer.ts";
import type { SplitPage } from "../../render/front_matter.ts";
import { isRecord } from "../../shape/checks.ts";
import { isIndexPage, nameOf } from "../files/paths.ts";

type Data = Record<string, unknown>;

/**
 * A page's place in its folder. Numbers come first, then words, and then the
 * pages that have none.
 */
export type Order = number | string | undefined;

/**
 * The keys for the order: ours, and those of Docusaurus, Hugo, Just the Docs
 * and Starlight. The first that gives one counts.
 */
const ORDER_KEYS = [
  "order",
  "sidebar_position",
  "weight",
  "nav_order",
  "sidebar.order",
];
const LABEL_KEYS = ["sidebar_label", "sidebar.label", "linkTitle", "linktitle"];
const HIDING_KEYS = ["nav_exclude", "sidebar.hidden"];

/** The value of a key. One with a dot may be nested, or written as it is. */
function valueAt(data: Data, key: string): unknown {
  const [outer = "", inner] = key.split(".");
  const nested = data[outer];
  return data[key] ?? (inner && isRecord(nested) ? nested[inner] : undefined);
}

/** The order that one key of the front matter gives. Nothing, if the value is of no use for this key. */
function orderAt(data: Data, key: string): Order {
  const value = valueAt(data, key);
  if (typeof value === "number") {
    return Number.isFinite(value) ? value : undefined;
  }
  if (typeof value !== "string" || value.trim() === "") return undefined;
  const number = Number(value);
  // Docusaurus reads a number in quotes, and Just the Docs also sorts by words.
  if (key === "sidebar_position") {
    return Number.isFinite(number) ? number : undefined;
  }
  if (key === "nav_order") return Number.isFinite(number) ? number : value;
}

export function orderIn(data: Data): Order {
  // To Hugo, a weight of 0 is none.
  return ORDER_KEYS.filter((key) => key !== "weight" || data.weight !== 0)
    .map((key) => orderAt(data, key)).find((order) => order !== undefined);
}

export function compareOrders(left: Order, right: Order): number {
  const rankOf = (order: Order): number =>
    ["number", "string", "undefined"].indexOf(typeof order);
  if (left === right) return 0;
  return rankOf(left) - rankOf(right) || (left! < right! ? -1 : 1);
}

function isSet(data: Data, key: string): boolean {
  return /^(?:true|yes|on)$/i.test(String(valueAt(data, key)));
}

/** Whether a page is unlisted. It is served, but only those who have its address find it. */
export function isUnlisted(path: string, data: Data): boolean {
  return (nameOf(path)[0] === "_" && !isIndexPage(path)) ||
    isSet(data, "unlisted");
}

/**
 * Whether a page is left out of the navigation, of lists, and of previous and
 * next. Unless it is unlisted, the search has it.
 */
export function isLeftOutOfLists(path: string, data: Data): boolean {
  return isUnlisted(path, data) || HIDING_KEYS.some((key) => isSet(data, key));
}

export function labelIn({ data, asTyped }: SplitPage): string | undefined {
  const key = LABEL_KEYS.find((one) =>
    ["string", "number"].includes(typeof valueAt(data, one))
  );
  if (!key) return undefined;
  const isNumber = typeof valueAt(data, key) === "number";
  return titleText(valueAt(isNumber ? asTyped() : data, key)).trim() ||
    undefined;
}

/** The keys for the order whose value cannot be used, each with that value. */
export function invalidOrdersIn(data: Data): [key: string, value: unknown][] {
  return ORDER_KEYS.map((key): [string, unknown] => [key, valueAt(data, key)])
    .filter(([key, value]) =>
      value !== undefined && orderAt(data, key) === undefined
    );
}

/** An entry of `site.order`, as a path from the root. */
export function orderPathOf(entry: string): string {
  return entry.normalize().split(/[/\\]/)
    .filter((name) => name !== "" && name !== ".").join("/");
}
