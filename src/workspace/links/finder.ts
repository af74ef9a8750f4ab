/** Answers one kind of question that a render has about other files. */
export interface Finder {
  /** The answer, from what has been read so far. */
  answer(question: string): string | undefined;
  /** Reads what is needed to be sure of that answer. Without it, the first answer is sure. */
  readFor?(question: string): Promise<void>;
}
