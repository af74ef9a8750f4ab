/** Rules and blocks in the built-in preview. */

import type { MarkdownIt, Token } from "markdown-it";
import { addLinkRule } from "../../src/plugins/links/link_rule.ts";
import { addBlocks } from "../../src/render/blocks.ts";
import { type Api, vscode } from "./api.ts";
import type { Context, Contexts } from "./contexts.ts";

/**
 * The editor parses a text without saying which document it is, and says so
 * only when it renders the tokens. So the text is parsed again then.
 */
export function extendPreview(md: MarkdownIt, contexts: Contexts): MarkdownIt {
  const texts = new WeakMap<Token[], string>();
  const withBlocks = new WeakSet<Context>();
  let current: Context | undefined;
  addLinkRule(md, () => current?.pipeline.linker);

  const parse = md.parse.bind(md);
  md.parse = (text, env) => {
    const tokens = parse(text, env);
    texts.set(tokens, text);
    return tokens;
  };

  const render = md.renderer.render.bind(md.renderer);
  md.renderer.render = (tokens, options, env) => {
    const text = texts.get(tokens);
    if (text === undefined || current) return render(tokens, options, env);
    const document = env?.currentDocument as Api.Uri | undefined;
    const context = contexts.known(document);
    if (!context) {
      contexts.load(document).then(() =>
        vscode.commands.executeCommand("markdown.preview.refresh")
      );
      return render(tokens, options, env);
    }
    if (!withBlocks.has(context)) {
      addBlocks(md, context.pipeline.settings, () => current === context);
    }
    withBlocks.add(context);
    current = context;
    try {
      const own = { ...env, ...context.env };
      return render(md.parse(text, own), options, own);
    } finally {
      current = undefined;
    }
  };
  return md;
}
