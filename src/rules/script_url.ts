import { encodeUrl } from "./encode_url.ts";

const REFUSED = /^(?:javascript|vbscript|file|data):/i;
const RASTER_IMAGE = /^data:image\/(?:gif|png|jpeg|webp);/i;

/** Whether markdown-it would refuse this URL. It serves where there is no markdown-it. */
export function isScriptUrl(url: string): boolean {
  // Browsers skip control characters around and within a scheme.
  const squeezed = url.replace(/[\s\p{Cc}]/gu, "");
  return REFUSED.test(squeezed) && !RASTER_IMAGE.test(squeezed);
}

/** The URL as it goes into a link, or `""`, for where there is no markdown-it. */
export function acceptUrl(url: string): string {
  return isScriptUrl(url) ? "" : encodeUrl(url.trim());
}
