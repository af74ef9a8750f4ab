/** Percent-encoding. */

// The one function: bundlers keep all of the package if it is imported whole.
import encode from "mdurl/lib/encode.mjs";

/**
 * Encodes a whole URL. It leaves signs such as `/` and `?`, and what is encoded
 * already.
 */
export function encodeUrl(url: string): string {
  return encode(url);
}

export function encodeComponent(value: string): string {
  return encode(value, encode.componentChars);
}

/** A path as a URL. No name in it can start a scheme, a query or a fragment. */
export function encodeNames(path: string): string {
  if (/^[\w./-]*$/.test(path)) return path;
  return path.split("/").map((name) =>
    encode(name, encode.componentChars, false)
  ).join("/");
}
