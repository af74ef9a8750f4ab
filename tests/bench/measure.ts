export function median(values: number[]) {
  return values.toSorted((left, right) => left - right)[values.length >> 1]!;
}

export function time(task: () => unknown) {
  const start = performance.now();
  task();
  return performance.now() - start;
}

/**
 * The median of each round's ratio. The two take turns to go first, so that
 * neither always pays for the other's garbage.
 */
export function compare(
  ours: () => unknown,
  baseline: () => unknown,
  rounds: number,
) {
  const samples = Array.from(
    { length: Math.ceil(rounds * 1.25) },
    (_, round) => {
      if (round % 2 === 0) {
        return {
          ours: time(ours),
          baseline: time(baseline),
        };
      }
      return { baseline: time(baseline), ours: time(ours) };
    },
  ).slice(-rounds);
  return {
    ratio: median(samples.map(({ ours, baseline }) => ours / baseline)),
    ours: median(samples.map(({ ours }) => ours)),
    baseline: median(samples.map(({ baseline }) => baseline)),
  };
}

export function printRow(...cells: string[]) {
  console.log(`| ${cells.join(" | ")} |`);
}

export function printHead(...cells: string[]) {
  console.log();
  printRow(...cells);
  printRow(...cells.map(() => "---"));
}

/** The work, its baseline, the number of rounds, and the two jobs. */
export type Comparison = [string, string, number, () => unknown, () => unknown];

export function printComparisons(rows: Comparison[]) {
  printHead("Work", "Baseline", "Ratio", "Ours", "Theirs");
  for (const [work, name, rounds, run, runBaseline] of rows) {
    const { ratio, ours, baseline } = compare(run, runBaseline, rounds);
    printRow(
      work,
      name,
      `${ratio.toFixed(3)}×`,
      `${ours.toFixed(1)} ms`,
      `${baseline.toFixed(1)} ms`,
    );
  }
}
