/** Writes a link as Markdown that markdown-it and GitHub both read back unchanged. */

const ENTITY = /&(?=#?\w+;)/.source;
const IN_TEXT = new RegExp(
  [
    /[\\[\]*~`<$]|^\^/.source,
    // Within a word it is no emphasis.
    "(?<![\\p{L}\\p{N}])_|_(?![\\p{L}\\p{N}])",
    ENTITY,
    /:(?=[\w+-]+:)/.source,
  ].join("|"),
  "gu",
);
const TYPESET = /['"]|(?<=[-.,?!+])[-.,?!]|\((?=(?:c|r|tm)\))/gi;
const IN_URL = new RegExp(`[\\\\<> ]|${ENTITY}`, "g");
const IN_TITLE = new RegExp(`[\\\\"]|${ENTITY}`, "g");

export function linkSource(
  text: string,
  url: string,
  title: string,
  isTypeset: boolean,
): string {
  let label = text.replace(IN_TEXT, "\\$&");
  if (isTypeset) label = label.replace(TYPESET, "\\$&");
  let target = url.replace(IN_URL, "\\$&");
  if (/[()]/.test(url.replace(/\([^()]*\)/g, ""))) {
    target = target.replace(/[()]/g, "\\$&");
  }
  const quoted = title && ` "${title.replace(IN_TITLE, "\\$&")}"`;
  return `[${label}](${target}${quoted})`.replace(
    /[\n\r]/g,
    (end) => `&#${end.charCodeAt(0)};`,
  );
}

/** A picture as a tag, on one line. */
export function pictureSource(
  text: string,
  url: string,
  title: string,
  size: [string, string][],
): string {
  const attributes = [
    ["src", url],
    ["alt", text],
    ...size,
    ...title ? [["title", title]] : [],
  ];
  return `<img ${
    attributes.map(([name, value]) =>
      `${name}="${
        value!.replace(/[&<>"|\n\r]/g, (sign) => `&#${sign.charCodeAt(0)};`)
      }"`
    ).join(" ")
  }>`;
}
