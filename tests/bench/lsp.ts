/** The language server beside marksman, and its memory over 10,000 edits. It takes a checkout and a page in it. */

import { resolve } from "node:path";
import { type Json, OUR_SERVER, startServer } from "../support/lsp.ts";
import { median, printHead, printRow } from "./measure.ts";
import { residentMebibytes } from "./process.ts";

const ROUNDS = 3;
const [root, page] = [resolve(Deno.args[0]!), Deno.args[1]!];
const text = Deno.readTextFileSync(`${root}/${page}`);
/** Each edit changes the number of dead links, so that both servers have something new to publish. */
const edited = (edit: number) =>
  `${text}\n\n${"[x](none.md) ".repeat(1 + edit % 2)}${edit}\n`;

async function open(command: string[]) {
  const start = performance.now();
  const server = await startServer(root, {
    textDocument: { publishDiagnostics: {} },
  }, command);
  async function untilPublished(act: () => void) {
    const { promise, resolve } = Promise.withResolvers<void>();
    const listener = ({ method, params }: Json) =>
      method === "textDocument/publishDiagnostics" &&
      params.uri === server.uriOf(page) &&
      params.diagnostics.length > 0 && resolve();
    server.listeners.add(listener);
    const start = performance.now();
    act();
    await promise;
    server.listeners.delete(listener);
    return performance.now() - start;
  }
  await untilPublished(() => server.open(page, edited(0)));
  const first = performance.now() - start;
  return {
    ...server,
    first,
    edit: (edit: number) =>
      untilPublished(() => server.change(page, edited(edit))),
  };
}

async function measure(command: string[]) {
  await using server = await open(command);
  const edits: number[] = [];
  for (let edit = 1; edit <= 9; edit++) edits.push(await server.edit(edit));
  const memory = residentMebibytes(server.pid);
  await server.ask("references", page, [0, 3], {
    context: { includeDeclaration: false },
  });
  return [server.first, median(edits), memory, residentMebibytes(server.pid)];
}

const rounds: number[][][] = [];
for (let round = 0; round < ROUNDS; round++) {
  rounds.push([
    await measure(OUR_SERVER),
    await measure(["marksman", "server"]),
  ]);
}
printHead("Measure", "Ours", "marksman", "Ratio");
[
  "First diagnostics, ms",
  "From an edit to the next, ms",
  "Memory, MiB",
  "After references, MiB",
].forEach((name, at) => {
  const sideOf = (side: number) =>
    median(rounds.map((round) => round[side]![at]!)).toFixed(0);
  printRow(
    name,
    sideOf(0),
    sideOf(1),
    `${
      median(rounds.map(([ours, theirs]) => ours![at]! / theirs![at]!)).toFixed(
        2,
      )
    }×`,
  );
});

printHead("Edits", "Memory, MiB");
await using server = await open(OUR_SERVER);
for (let edit = 1; edit <= 10_000; edit++) {
  await server.edit(edit);
  if (edit % 2000 === 0) {
    printRow(String(edit), residentMebibytes(server.pid).toFixed(0));
  }
}
