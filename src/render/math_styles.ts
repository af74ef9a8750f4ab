/** The styles for the MathML that Temml writes. Chromium draws no `<menclose>` by itself, so Temml leaves classes for its lines. */

const STROKE =
  "transparent calc(50% - .04em), currentColor 0 calc(50% + .04em), transparent 0";
const RISING = `linear-gradient(to top left, ${STROKE})`;
const FALLING = `linear-gradient(to top right, ${STROKE})`;

/** How far an accent moves right over a slanted letter. */
const SLANTS = { sml: 0.07, med: 0.14, lrg: 0.21 };
/** How wide a hat or a tilde is stretched, by the class that Temml gives it. */
const WIDTHS = {
  "hat-1": 1.9,
  "hat-2": 3.9,
  "hat-3": 5.8,
  "hat-4": 7.8,
  "tilde-2": 2,
  "tilde-3": 3,
  "tilde-4": 4,
};

function eachOf(
  values: Record<string, number>,
  rule: (name: string, value: number) => string,
): string {
  return Object.entries(values).map(([name, value]) => rule(name, value)).join(
    "\n",
  );
}

export const MATH_STYLES: string = `
.markdown-body math { font: 1.1em/normal "Cambria Math", "STIX Two Math", "Latin Modern Math", "Noto Sans Math", "DejaVu Math TeX Gyre", math; font-feature-settings: "dtls" off; overflow-wrap: normal; }
.markdown-body math:not([display="block"]) { display: inline-flex; flex-wrap: wrap; align-items: baseline; max-width: 100%; margin: -.4em -.15em; padding: .4em .15em; overflow: auto hidden; scrollbar-width: thin; }
.markdown-body math:not([display="block"]) > * { flex: none; }
.markdown-body .math-block { margin: 0 0 1em; padding: .2em 0; overflow: auto hidden; }
.markdown-body math[display="block"] { width: 100%; }
.markdown-body .math-error { color: var(--md-red); }
.markdown-body mfrac > :nth-child(2), .markdown-body msqrt, .markdown-body mover > :first-child { math-shift: compact; }
.markdown-body .mathcal { font-feature-settings: "ss01"; }
.markdown-body .tml-left { text-align: left; text-align: -webkit-left; }
.markdown-body .tml-right { text-align: right; text-align: -webkit-right; }
.markdown-body .tml-shift-left { margin-left: -200%; }
.markdown-body .tml-jot > mtr > mtd { padding-block: .7ex; }
.markdown-body .tml-small mtd { padding-block: .35ex; }
.markdown-body .tml-eqn::before { counter-increment: equation; content: "(" counter(equation) ")"; }
.markdown-body :is(menclose, .menclose) { position: relative; padding-block: .5ex; print-color-adjust: exact; }
.markdown-body .tml-cancelto { position: absolute; inset: 0 auto auto 0; padding-block: .5ex; background: ${RISING}; }

@supports (-moz-appearance: none) {
  .markdown-body .tml-vec { scale: .75; }
  .markdown-body .ff-narrow { width: 0; }
  .markdown-body .ff-nudge-left { margin-left: -.2em; }
  .markdown-body .ff-squash mtd { display: block; height: 0; }
}
@supports (-webkit-backdrop-filter: none) {
  .markdown-body [class*="wbk-"][class*="acc"] { translate: 0 .43em; }
}
@supports not ((-moz-appearance: none) or (-webkit-backdrop-filter: none)) {
  .markdown-body .tml-shift-left { margin-left: -100%; }
  .markdown-body .tml-overline { padding: .1em 0 0; border-top: .065em solid; }
  .markdown-body .tml-underline { padding: 0 0 .1em; border-bottom: .065em solid; }
  .markdown-body :is(.tml-fbox, menclose[notation="box"]) { padding: 3pt; border: 1px solid; }
  .markdown-body :is(.tml-cancel, .textcircle) { position: absolute; inset: 0; width: 100%; height: 100%; }
  .markdown-body .upstrike { background: ${RISING}; }
  .markdown-body .downstrike { background: ${FALLING}; }
  .markdown-body .tml-xcancel { background: ${RISING}, ${FALLING}; }
  .markdown-body .sout { background: linear-gradient(${STROKE}); }
  .markdown-body .circle-pad { padding: .27em; }
  .markdown-body .textcircle { box-sizing: border-box; border: .065em solid; border-radius: 50%; }
  .markdown-body .actuarial { padding: .04em .04em 0; border: solid; border-width: .08em .08em 0 0; }
  .markdown-body .longdiv-top { padding: .1em .2em .2em .45em; border-top: .065em solid; }
  .markdown-body .longdiv-arc { position: absolute; inset: 0 auto .1em 0; width: .3em; height: 95%; border-right: .065em solid; border-radius: 0 100% 100% 0 / 50%; }
  .markdown-body .phasor-bottom { padding: .2em .2em .1em .6em; border-bottom: .065em solid; }
  .markdown-body .phasor-angle { position: absolute; inset: 0 auto 0 0; width: .6em; height: 100%; background: ${RISING}; }
  .markdown-body [class*="chr-"][class*="vec"] { scale: .75; }
${
  eachOf(SLANTS, (size, em) =>
    `  .markdown-body [class*="chr-${size}"] { translate: ${em}em; }\n  .markdown-body .tml-${size}-pad { padding-left: ${
      (em * 0.7).toFixed(2)
    }em; }`)
}
${
  eachOf(WIDTHS, (name, times) =>
    `  .markdown-body .tml-${name} { scale: ${times} 1; }`)
}
}
`;
