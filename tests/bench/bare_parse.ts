/** The floor for `check`: a process that parses each page of a folder with markdown-it, and does nothing else. */

import MarkdownIt from "markdown-it";

const md = new MarkdownIt({ html: true });

function parseAll(folder: string) {
  for (const { name, isDirectory } of Deno.readDirSync(folder)) {
    const path = `${folder}/${name}`;
    if (isDirectory) parseAll(path);
    else if (name.endsWith(".md")) md.parse(Deno.readTextFileSync(path), {});
  }
}

parseAll(Deno.args[0]!);
