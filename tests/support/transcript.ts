/** Does what a page of the manual tells its reader to do, and notes what they would see. */

import { cliArguments, run, SERVE, spawnPreview } from "./command.ts";
import { tempFolder } from "./folder.ts";
import { readProjectFile } from "./manual.ts";
import { MarkdownIt15 } from "./packages.ts";

type Folder = ReturnType<typeof tempFolder>;

const START = "docs/README.md";
const GIT = {
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_AUTHOR_NAME: "Test",
  GIT_AUTHOR_EMAIL: "test@example.com",
  GIT_COMMITTER_NAME: "Test",
  GIT_COMMITTER_EMAIL: "test@example.com",
};

function fencesOf(page: string) {
  return new MarkdownIt15().parse(readProjectFile(page), {})
    .filter(({ type }) => type === "fence");
}

/** Runs a line in a shell that has the command `linkify-rules`. Gives both of its streams, as a terminal shows them. */
async function runLine(folder: Folder, line: string) {
  const script = `exec 2>&1\n${line.replaceAll("linkify-rules", '"$@"')}`;
  const command = [Deno.execPath(), ...cliArguments("-A")];
  const args = ["-c", script, "sh", ...command];
  return (await run("sh", args, folder.root, GIT)).out;
}

/** What the preview prints as it starts, as if it had got its usual port. */
async function startPreview(folder: Folder, path: string) {
  const args = [...SERVE, "--port=0", path];
  await using preview = await spawnPreview(Deno.execPath(), args, folder.root);
  return preview.out.replace(/(?<=127\.0\.0\.1:)\d+/, "8000");
}

/** Runs the lines that start with `$`, and gives each with its real output. */
async function replay(folder: Folder, shown: string) {
  let transcript = "";
  for (const [line, command] of shown.matchAll(/^\$ (.*)\n/gm)) {
    const served = /^linkify-rules serve (\S+)$/.exec(command!)?.[1];
    transcript += line;
    transcript += served
      ? await startPreview(folder, served)
      : await runLine(folder, command!);
  }
  return transcript;
}

/** Saves a fence such as `md [docs/a.md]` as that file. */
function saveIfFile(folder: Folder, info: string, content: string) {
  const path = /\[(.+)\]/.exec(info)?.[1];
  if (path) folder.write(path, content);
}

/** Each `console` fence of a page, as it is shown and as it really runs. A guide goes on from the files of the start. */
export async function transcriptsOf(page: string) {
  using folder = tempFolder({});
  await runLine(folder, "git init --quiet");
  if (page !== START) {
    for (const { info, content } of fencesOf(START)) {
      saveIfFile(folder, info, content);
    }
    await runLine(folder, "git add --all && git commit --quiet -m Start");
  }
  const transcripts = [];
  for (const { info, content } of fencesOf(page)) {
    saveIfFile(folder, info, content);
    if (info !== "console") continue;
    transcripts.push({ shown: content, real: await replay(folder, content) });
  }
  return transcripts;
}
