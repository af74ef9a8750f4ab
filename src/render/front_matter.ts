/** YAML between `---` lines at the top of a document. */

import { load } from "js-yaml";
import { isRecord } from "../shape/checks.ts";

export interface Split {
  data: Record<string, unknown>;
  body: string;
  /** Front matter that does not parse, so that the page can still show it. */
  unparsed?: string;
}

const OPENER = /^---[ \t]*(?:\r\n?|\n)/;
const CLOSER = /^(?:---|\.\.\.)[ \t]*$/m;
const LOOKS_LIKE_YAML =
  /^(?:#.*\r?\n)*[ \t]*["']?[\p{L}\p{N}_$-]+["']?[ \t]*:/u;

export function splitFrontMatter(markdown: string): Split {
  const none = { data: {}, body: markdown };
  const opener = OPENER.exec(markdown)?.[0];
  if (!opener) return none;
  const rest = markdown.slice(opener.length);
  const closer = CLOSER.exec(rest);
  if (!closer) return none;
  const yaml = rest.slice(0, closer.index);
  const body = rest.slice(closer.index + closer[0].length);
  if (yaml.trim() === "") return { data: {}, body };
  try {
    const data = load(yaml);
    // Anything else is Markdown between two horizontal rules.
    return isRecord(data) ? { data, body } : none;
  } catch {
    return LOOKS_LIKE_YAML.test(yaml)
      ? { data: {}, body, unparsed: yaml }
      : none;
  }
}
