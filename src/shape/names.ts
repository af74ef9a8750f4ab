/** The names of files. */

export const PAGE_ENDING: RegExp = /\.(?:md|markdown|mdx)$/i;

/** The form in which two names are the same, whatever their letter case and however their accents are composed. */
export function foldName(name: string): string {
  return (/^[ -~]*$/.test(name) ? name : name.normalize()).toLowerCase();
}
