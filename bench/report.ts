// Writes results as text. A ratio is our speed divided by the peer's.

import type { Result, Times } from "./race.ts";

/** The ratio against the fastest peer. */
export function ratioOf({ ours, peers }: Result): number {
  return peers[0][1] / ours;
}

export function geometricMean(values: number[]): number {
  return Math.exp(
    values.reduce((sum, x) => sum + Math.log(x), 0) / values.length,
  );
}

/** The geometric mean of the ratios against the fastest peer. */
export function meanRatio(results: Result[]): number {
  return geometricMean(results.map(ratioOf));
}

/** Our speed: a rate for long input, and a time for the rest. */
export function speedOf({ bytes = 0, ours }: Result): string {
  if (bytes >= 1024) {
    const rate = bytes * 1e3 / ours;
    return `${rate.toFixed(rate < 10 ? 1 : 0)} MB/s`;
  }
  if (ours < 1e4) return `${ours.toFixed(0)} ns`;
  if (ours < 1e6) return `${(ours / 1e3).toFixed(0)} µs`;
  return `${(ours / 1e6).toFixed(1)} ms`;
}

/** One line: our speed, then the ratio against each peer, fastest first. */
export function lineOf(result: Result): string {
  const ratios = (times: Times) =>
    times.map(([name, time]) => `${(time / result.ours).toFixed(2)} ${name}`)
      .join(", ");
  const limits = result.limits.length ? ` [${ratios(result.limits)}]` : "";
  return `  ${result.name.padEnd(16)}${speedOf(result).padStart(11)}  ${
    ratios(result.peers)
  }${limits}`;
}
