/** What a page is made from: a document, or a view of our own. */

import type { FileError } from "../workspace/files/files.ts";
import { type Html, markup } from "./page/markup.ts";

export interface Content {
  kind: "content";
  status?: number;
  /** The path of the file that it comes from, after symbolic links. */
  file?: string;
  /** The path under which the navigation has that file. */
  listedAs?: string;
  /** The document's text. A page of our own has a `title` and a `view` instead. */
  markdown?: string;
  title?: string;
  view?: Html;
  /** The document's own address, if it is shown at another. Its relative links start there. */
  linkBase?: string;
  /** A warning for the author. */
  notice?: string;
  /** It is a text file shown as a page, so a program gets other bytes at this address. */
  isSource?: boolean;
}

const STATUSES = { missing: 404, denied: 403, large: 413, other: 500 };

export function errorContent(
  status: number,
  title: string,
  cause: string,
): Content {
  const view = markup`<h1>${title}</h1><p>${cause}</p>`;
  return { kind: "content", status, title, view };
}

export function unreadable(
  path: string,
  { kind, message }: FileError,
): Content {
  const title = kind === "large" ? "Page too large" : "Not readable";
  return errorContent(
    STATUSES[kind],
    title,
    `Cannot show ${path}: ${message}.`,
  );
}

export function notFound(base: string, more?: Html): Content {
  return {
    kind: "content",
    status: 404,
    title: "Page not found",
    view:
      markup`<h1>Page not found</h1>${more}<p><a href="${base}">Go to the start page</a></p>`,
  };
}
