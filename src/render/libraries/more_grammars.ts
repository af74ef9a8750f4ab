/** Adds the rest of highlight.js's common languages, and two more. */

import hljs from "highlight.js/lib/common";
import dockerfile from "highlight.js/lib/languages/dockerfile";
import powershell from "highlight.js/lib/languages/powershell";

export function addMoreGrammars(): void {
  if (hljs.getLanguage("dockerfile")) return;
  hljs.registerLanguage("dockerfile", dockerfile);
  hljs.registerLanguage("powershell", powershell);
}
