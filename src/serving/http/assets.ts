/** The style sheet and the scripts that the site and the preview serve themselves. */

import { CSS } from "../../render/styles.ts";
import { readerScript } from "../browser/script.ts";
import { bytesOf, digest } from "./bytes.ts";
import { MERMAID, readMermaid } from "./mermaid.ts";
import { DOCUMENT_STYLES } from "../page/shell_styles.ts";
import { type PreparedText, prepareText } from "./prepared_text.ts";
import { headersFor } from "./responses.ts";

type AssetName = "style.css" | "script.js" | "mermaid.js";

export interface Assets {
  /**
   * The address of each. It changes with the content, so a browser may keep
   * that for good.
   */
  urls: Record<AssetName, string>;
  script: string;
  /** The script's digest, for a content security policy. */
  scriptDigest: string;
  /** The asset at an own route: `name`, or `fingerprint/name`. */
  at(route: string): Promise<PreparedText> | undefined;
}

const FOR_A_YEAR = "max-age=31536000, immutable";
const FINGERPRINT_LENGTH = 12;

async function fingerprint(text: string): Promise<string> {
  const hash = await digest(bytesOf(text));
  return hash.replace(/\W/g, "").slice(0, FINGERPRINT_LENGTH);
}

async function makeAssets(own: string, hostScript: string): Promise<Assets> {
  const style = CSS + DOCUMENT_STYLES;
  const mermaidUrl = `${own}${await fingerprint(MERMAID)}/mermaid.js`;
  const script = readerScript(mermaidUrl) + hostScript;
  const urls = {
    "style.css": `${own}${await fingerprint(style)}/style.css`,
    "script.js": `${own}${await fingerprint(script)}/script.js`,
    "mermaid.js": mermaidUrl,
  };
  const prepared = new Map<string, Promise<PreparedText>>();

  async function prepare(
    name: AssetName,
    isCurrent: boolean,
  ): Promise<PreparedText> {
    const isStyle = name === "style.css";
    const headers = headersFor(isStyle ? "text/css" : "text/javascript");
    if (isCurrent) headers["cache-control"] = FOR_A_YEAR;
    if (isStyle) return await prepareText(200, style, headers);
    const text = name === "script.js" ? script : await readMermaid();
    return await prepareText(200, text, headers);
  }

  function at(route: string): Promise<PreparedText> | undefined {
    // A page from before an upgrade asks with an old fingerprint.
    const name = route.replace(/^\w+\//, "") as AssetName;
    if (!Object.hasOwn(urls, name)) return undefined;
    const isCurrent = own + route === urls[name];
    const key = `${name} ${isCurrent}`;
    if (!prepared.has(key)) {
      prepared.set(key, prepare(name, isCurrent));
      prepared.get(key)!.catch(() => prepared.delete(key));
    }
    return prepared.get(key);
  }

  return { urls, script, scriptDigest: await digest(bytesOf(script)), at };
}

const assetsByAddress = new Map<string, Promise<Assets>>();

/**
 * The style sheet and the scripts of a host, made once. `own` is the address of
 * a host's own routes, and `hostScript` what that host adds to the reader's
 * script.
 */
export function assetsAt(own: string, hostScript = ""): Promise<Assets> {
  if (!assetsByAddress.has(own)) {
    assetsByAddress.set(own, makeAssets(own, hostScript));
  }
  return assetsByAddress.get(own)!;
}
