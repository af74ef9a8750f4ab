/**
 * What a move notes before it writes, so that it can be finished after an
 * interruption: which URLs of each file were old, and which would be new. It
 * notes only their fingerprints, from which no text can be made.
 */

/** The fingerprints of the URLs before and after the move's edits. */
export interface FirstRun {
  old: Set<string>;
  new: Set<string>;
}

/**
 * Whether a URL was written for the files before the move, or for those after
 * it. It may fit `either`, or be `unknown`, as one that was added since.
 */
export type Age = "old" | "new" | "either" | "unknown";

/** A short hash of bytes, or of any value's JSON. */
export async function fingerprintOf(value: unknown): Promise<string> {
  const bytes = value instanceof Uint8Array
    ? value as Uint8Array<ArrayBuffer>
    : new TextEncoder().encode(JSON.stringify(value));
  const hash = await crypto.subtle.digest("SHA-256", bytes);
  return new DataView(hash).getBigUint64(0).toString(36);
}

export async function firstRunOf(
  files: { newFile: string; edits: { before: string; text: string }[] }[],
): Promise<FirstRun> {
  async function fingerprints(side: "before" | "text"): Promise<Set<string>> {
    const all = files.flatMap(({ newFile, edits }) =>
      edits.map((edit) => fingerprintOf([newFile, edit[side]]))
    );
    return new Set(await Promise.all(all));
  }
  return { old: await fingerprints("before"), new: await fingerprints("text") };
}

/** The age of what is `typed` in a file, which is named at its new place. */
export async function ageIn(
  run: FirstRun,
  file: string,
  typed: string,
): Promise<Age> {
  const fingerprint = await fingerprintOf([file, typed]);
  const isNew = run.new.has(fingerprint);
  if (run.old.has(fingerprint)) return isNew ? "either" : "old";
  return isNew ? "new" : "unknown";
}
