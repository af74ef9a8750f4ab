/** Fills in each `\ref` and `\eqref`. Temml leaves that to a script, since the equation may come later in the page. */

/** The start of a row, an automatic number, or a number of the author's own. */
const IN_EQUATION =
  /<mtr\b([^<>]*)>|<span class="tml-eqn">|<(mtext|mrow)\b[^<>]*\bclass="tml-tag"[^<>]*>([^]*?)<\/\2>|<mtable\b|<\/mtable>/g;
/** A reference, or the start or the end of a formula. Temml puts a lone reference into none. */
const REFERENCE =
  /<\/?math\b|(<a href=["']#([^"'<>]*)["'] class="tml-ref( tml-eqref)?">)<\/a>/g;

/** The number of each labelled equation, as HTML and without its brackets. */
function numbersByLabel(html: string): Map<string, string> {
  const numbers = new Map<string, string>();
  /** The label of the open row in each table, since an equation may hold a matrix. */
  const labels: (string | undefined)[] = [];
  let count = 0;
  for (const [piece, rowAttributes, , tag] of html.matchAll(IN_EQUATION)) {
    if (piece === "<mtable") labels.push(undefined);
    else if (piece === "</mtable>") labels.pop();
    else if (rowAttributes !== undefined) {
      labels.splice(-1, 1, / id="([^"]*)"/.exec(rowAttributes)?.[1]);
    } else {
      const number =
        tag?.replace(/<[^<>]*>/g, "").replace(/^\((.*)\)$/, "$1") ??
          String(++count);
      const label = labels.at(-1);
      if (label && !numbers.has(label)) {
        numbers.set(label, number.slice(0, 200));
      }
    }
  }
  return numbers;
}

/**
 * The HTML with each reference to an equation showing its number. As in LaTeX,
 * a label that no equation has shows as "??".
 */
export function withEquationNumbers(html: string): string {
  if (!html.includes("tml-ref")) return html;
  const numbers = numbersByLabel(html);
  let isInFormula = false;
  return html.replace(REFERENCE, (piece, opener, label, hasBrackets) => {
    if (!opener) {
      isInFormula = piece === "<math";
      return piece;
    }
    const number = numbers.get(label) ?? "??";
    const link = `${opener}${hasBrackets ? `(${number})` : number}</a>`;
    return isInFormula ? `<mtext>${link}</mtext>` : link;
  });
}
