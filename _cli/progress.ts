// Counts the work, for the progress bar and for --time.

import type { Environment } from "./environment.ts";
import type { Output } from "./output.ts";
import { statusOf } from "./system.ts";

/** A run that takes fewer milliseconds than this shows no bar. */
const DELAY = 500;
const REDRAW = 100;
/** The longest that adding up the sizes of the files may delay the run. */
const MEASURE_LIMIT = 1000;
const BAR_WIDTH = 20;

export class Progress {
  /**
   * Lists the files of the whole run again, with `undefined` for a part that
   * cannot be known ahead. Only a run that shows a bar pays for it.
   */
  plan: (() => Iterable<string | undefined>) | undefined;
  files = 0;
  #bytes = 0;
  #total: number | undefined;
  #nextDraw: number;
  readonly #start: number;
  readonly #env: Environment;
  readonly #output: Output;

  constructor(env: Environment, output: Output, isWanted: boolean) {
    this.#env = env;
    this.#output = output;
    this.#start = env.now();
    this.#nextDraw = isWanted && env.stderr.isTerminal
      ? this.#start + DELAY
      : Infinity;
  }

  get bytes(): number {
    return this.#bytes;
  }

  /** Counts `size` more bytes as hashed. */
  advance(size: number): void {
    this.#bytes += size;
    if (this.#nextDraw === Infinity || this.#env.now() < this.#nextDraw) {
      return;
    }
    if (this.plan) this.#total = this.#measure(this.plan());
    this.plan = undefined;
    this.#output.showStatus(this.#line());
    this.#nextDraw = this.#env.now() + REDRAW;
  }

  /** Shows no bar from here on. */
  hide(): void {
    this.#nextDraw = Infinity;
    this.#output.clearStatus();
  }

  /** The line of `--time`. */
  summary(): string {
    const seconds = this.#seconds();
    return `${this.files} ${this.files === 1 ? "input" : "inputs"}, ${
      formatSize(this.#bytes)
    } in ${seconds.toFixed(3)} s, ${formatSize(this.#bytes / seconds)}/s`;
  }

  #seconds(): number {
    return Math.max(this.#env.now() - this.#start, 0.001) / 1000;
  }

  #measure(names: Iterable<string | undefined>): number | undefined {
    const deadline = this.#env.now() + MEASURE_LIMIT;
    let total = 0;
    for (const name of names) {
      if (name === undefined || this.#env.now() > deadline) return;
      const status = statusOf(this.#env, name);
      if (status?.isFile()) total += status.size;
      else if (status && !status.isDirectory()) return;
    }
    return total;
  }

  #line(): string {
    const bytes = this.#bytes;
    const total = this.#total;
    const rate = bytes / this.#seconds();
    const speed = `${formatSize(rate)}/s`;
    if (!total || !bytes || bytes > total) {
      return `${formatSize(bytes)}  ${speed}`;
    }
    const bar = "#".repeat(BAR_WIDTH * bytes / total).padEnd(BAR_WIDTH, "-");
    const percent = `${Math.floor(100 * bytes / total)}%`.padStart(4);
    return `[${bar}] ${percent} of ${formatSize(total)}  ${speed}  ${
      formatDuration((total - bytes) / rate)
    } left`;
  }
}

function formatSize(bytes: number): string {
  const power = Math.min(Math.floor(Math.log2(bytes) / 10), 5);
  return power > 0
    ? `${(bytes / 1024 ** power).toFixed(1)} ${" KMGTP"[power]}iB`
    : `${Math.round(bytes)} B`;
}

function formatDuration(seconds: number): string {
  const whole = Math.ceil(seconds);
  const minutes = Math.floor(whole / 60);
  const two = (count: number) => `${count % 60}`.padStart(2, "0");
  return minutes < 60
    ? `${minutes}:${two(whole)}`
    : `${Math.floor(minutes / 60)}:${two(minutes)}:${two(whole)}`;
}
