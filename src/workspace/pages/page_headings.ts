/** A page's title and headings. No rule changes those, so they are read without rules. */

import { type Env, titleOf } from "../../render/build_renderer.ts";
import { isMdx } from "../../render/local.ts";
import type { Heading } from "../../render/types.ts";
import { copyOf } from "../../shape/places.ts";
import { FileError } from "../files/files.ts";
import { parentOf } from "../files/paths.ts";
import { textOf } from "../files/text.ts";
import { parseText } from "../parsing/parse_text.ts";
import { plainPipelineAt } from "../scope.ts";
import { perVersion, type Query, type Workspace } from "../workspace.ts";

interface Source {
  file: string;
  text: string;
}

/**
 * Parses a page without rules, and gives the `env` that has its headings.
 * Nothing, if it exceeds its budget or its time. Rejects with a `FileError` if
 * a plugin fails.
 */
async function parsedEnv(
  workspace: Workspace,
  { file, text }: Source,
): Promise<Env | undefined> {
  const pipeline = await plainPipelineAt(workspace, parentOf(file));
  const env = { skipsProse: true, isMdx: isMdx(file) };
  const parse = (): Env => pipeline.parse(text, env).env;
  const outcome = await parseText(workspace, pipeline, text, parse);
  if (!outcome.result && outcome.cause === "error") {
    throw new FileError("other", outcome.problem);
  }
  return outcome.result;
}

function perPage<Value>(
  read: (workspace: Workspace, source: Source) => Promise<Value>,
): Query<Promise<Value>> {
  return perVersion(
    async (workspace, file) =>
      await read(workspace, { file, text: await textOf(workspace, file) }),
    (workspace, file) => plainPipelineAt(workspace, parentOf(file)),
  );
}

export async function headingsIn(
  workspace: Workspace,
  source: Source,
): Promise<Heading[] | undefined> {
  const env = await parsedEnv(workspace, source);
  // A copy, since a slice would keep the whole text in memory.
  return structuredClone(env?.headings as Heading[] | undefined);
}

/** A page's headings. Rejects with a `FileError`. */
export const headingsOf: Query<Promise<Heading[] | undefined>> = perPage(
  headingsIn,
);

/** A page's title, or `""` if it gives itself none. Rejects with a `FileError`. */
export const ownTitleOf: Query<Promise<string>> = perPage(
  async (workspace, source) => {
    const env = await parsedEnv(workspace, source);
    return copyOf((env && titleOf(env)) ?? "");
  },
);
