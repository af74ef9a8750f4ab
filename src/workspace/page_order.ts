/** What a page's front matter says of its place in the navigation, in our keys and in other generators'. */

import { isRecord } from "../shape/checks.ts";

type Data = Record<string, unknown>;

/** Ours, and those of Docusaurus, Hugo, Just the Docs and Starlight. The first that is a number counts. */
const ORDER_KEYS = [
  "order",
  "sidebar_position",
  "weight",
  "nav_order",
  "sidebar.order",
];
const LABEL_KEYS = ["sidebar_label", "sidebar.label"];

/** A key with a dot may be nested, or written as it is. */
function valueAt(data: Data, key: string): unknown {
  const [outer = "", inner] = key.split(".");
  const nested = data[outer];
  return data[key] ?? (inner && isRecord(nested) ? nested[inner] : undefined);
}

export function orderIn(data: Data): number | undefined {
  return ORDER_KEYS.map((key) => valueAt(data, key))
    .find((value): value is number => Number.isFinite(value));
}

export function labelIn(data: Data): string | undefined {
  const label = LABEL_KEYS.map((key) => valueAt(data, key))
    .find((value) => typeof value === "string" || typeof value === "number");
  return String(label ?? "").trim() || undefined;
}

/** The keys for the order whose value is no number. */
export function invalidOrdersIn(data: Data): [key: string, value: unknown][] {
  return ORDER_KEYS.map((key): [string, unknown] => [key, valueAt(data, key)])
    .filter(([, value]) => value !== undefined && !Number.isFinite(value));
}

/** An entry of `site.order`, as a path from the root. */
export function orderPathOf(entry: string): string {
  return entry.normalize().split(/[/\\]/)
    .filter((name) => name !== "" && name !== ".").join("/");
}
