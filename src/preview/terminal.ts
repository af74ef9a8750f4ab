/** One line of plain text: a file name or a rule must not steer the terminal. */
export function plainLine(text: string): string {
  return text.replace(/\p{Cc}+/gu, " ");
}
