/** The names of files. */

export const PAGE_ENDING: RegExp = /\.(?:md|markdown|mdx)$/i;
export const MEDIA_ENDING: RegExp =
  /\.(?:a?png|avif|bmp|gif|ico|jpe?g|svg|webp|mp4|webm|mov)$/i;

/** The form in which two names are the same, whatever their letter case and however their accents are composed. */
export function foldName(name: string): string {
  return (/^[ -~]*$/.test(name) ? name : name.normalize()).toLowerCase();
}
/** Files that a page offers for download. */
export const ATTACHMENT_ENDING: RegExp =
  /\.(?:pdf|epub|docx?|xlsx?|pptx?|od[pst]|zip|mp3|m4a|ogg|wav|flac|tiff?|heic)$/i;
