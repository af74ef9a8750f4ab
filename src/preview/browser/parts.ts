/** Small helpers that the other browser modules share. */

/**
 * The element of the preview's page with this name. Our parts come before
 * `<main>`, so no element of a document is found first.
 */
export function part<Kind extends HTMLElement>(name: string): Kind {
  return document.querySelector<Kind>(`.pv-${name}`)!;
}

/** The address of one of the preview's own routes. */
export function route(name: string): string {
  return `${document.body.dataset.base}__preview/${name}`;
}

export function decodePart(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // A bare "%" stands for itself.
    return text;
  }
}

/**
 * Wraps a task so that it never runs twice at once. Calls that come while it
 * runs make it run once more, afterwards, and their promises wait for that.
 */
export function oneAtATime(task: () => Promise<void>): () => Promise<void> {
  let running: Promise<void> | undefined;
  let isWanted = false;
  async function run(): Promise<void> {
    while (isWanted) {
      isWanted = false;
      // If the server is away, the socket's return brings a new call.
      await task().catch(console.warn);
    }
    running = undefined;
  }
  return () => {
    isWanted = true;
    return running ??= run();
  };
}
