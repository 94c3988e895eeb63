// One input: the digests that it has, those that it still needs, and its verdict.

import { Trial } from "../dist/_integrity/trial.js";
import { hashOf } from "./expected.js";
import { Row } from "./row.js";

function sizeText(bytes) {
  const step = Math.min(3, Math.floor(Math.log10(Math.max(bytes, 1)) / 3));
  const units = ["B", "kB", "MB", "GB"];
  return `${(bytes / 1000 ** step).toFixed(step && 1)} ${units[step]}`;
}

/** A browser refuses a file that is not as it was chosen, often as a "network error". */
async function causeOf(error, blob) {
  const probe = await blob.slice(0, 1).arrayBuffer().catch((error) => error);
  return /^Not(Readable|Found)Error$/.test(probe.name)
    ? "the file has changed or gone since it was chosen, so choose it again"
    : error.message;
}

export class Result {
  /** Called once, when the first digests are on the page. */
  onFirstDigests;
  #name;
  #blob;
  #pool;
  #settings;
  #digests = new Map();
  /** The running pass: the names of its algorithms, and its controller. */
  #pass;
  /** Whether it was cancelled, refused or has failed. It then starts no pass. */
  #isStopped = false;
  #lastStatus = "";

  /** Typed text has no `name`. The button cancels a pass, or calls `remove`. */
  constructor({ name, blob, refusal }, pool, remove) {
    this.#name = name;
    this.#blob = blob;
    this.#pool = pool;
    this.row = new Row(
      name ?? "Typed text",
      () => this.#pass ? this.stop("Cancelled") : remove(),
    );
    if (refusal) this.stop(refusal);
  }

  stop(status) {
    this.#abort();
    this.#isStopped = true;
    this.row.showStatus(status);
    if (this.#settings) this.update(this.#settings);
  }

  /** Takes the ticked algorithms, the engine, and what was pasted. */
  update(settings) {
    if (settings.engine !== this.#settings?.engine && !this.#isStopped) {
      this.#abort();
      this.#digests.clear();
    }
    this.#settings = settings;
    if (!this.#blob) return;
    const { needed = [], shown = [] } = this.#judge();
    const names = [...new Set([...settings.ticked, ...shown])];
    this.row.showDigests(
      names.filter((name) => this.#digests.has(name))
        .map((name) => [name, this.#digests.get(name)]),
    );
    if (this.#isStopped) return;
    const missing = [...new Set([...names, ...needed])]
      .filter((name) => !this.#digests.has(name));
    // A pass that is of any use runs on, and the next one does the rest.
    if (this.#pass?.names.some((name) => missing.includes(name))) return;
    this.#abort();
    if (missing.length) this.#run(missing);
    else {this.row.showStatus(
        names.length ? this.#lastStatus : "Choose an algorithm",
      );}
  }

  /** Shows the verdict, and says which algorithms it needs or rests on. */
  #judge() {
    const { expected, doubt } = this.#settings.pasted.about(this.#name);
    if (!expected) {
      this.row.showVerdict("unknown", doubt);
      return {};
    }
    const trial = new Trial(expected);
    trial.record([...this.#digests.keys()], {
      size: this.#blob.size,
      digests: [...this.#digests.values()],
    });
    const needed = trial.next();
    if (needed.length) {
      this.row.showVerdict(
        "unknown",
        this.#isStopped ? "Not checked" : "Checking…",
      );
      return { needed };
    }
    const { algorithm, fault } = trial.verdict();
    if (!fault) this.row.showVerdict("match", `✓ Matches ${algorithm}`);
    else {
      // So few digits may be the start of a longer digest.
      const isChecksum = expected.expectations.every((one) => one.isChecksum);
      const cause = "size" in fault
        ? `: expected ${fault.expected} bytes`
        : isChecksum
        ? ` as ${algorithm}`
        : "";
      this.row.showVerdict("mismatch", `✗ No match${cause}`);
    }
    return { shown: [algorithm] };
  }

  #abort() {
    this.#pass?.controller.abort();
    this.#pass = undefined;
  }

  async #run(names) {
    const { engine } = this.#settings;
    const pass = this.#pass = { names, controller: new AbortController() };
    const { size } = this.#blob;
    // The clock starts at the first report, and so leaves out the wait for a worker.
    let first, status;
    const onProgress = ({ bytes }) => {
      if (this.#pass !== pass) return;
      const now = performance.now();
      first ??= { bytes, now };
      const rate = (bytes - first.bytes) * 1000 / (now - first.now);
      const pace = now - first.now < 20 ? "" : ` at ${sizeText(rate)}/s`;
      status = `${sizeText(bytes)}${pace} on the ${engine} engine`;
      this.row.showStatus(status, bytes / (size || 1));
    };
    this.row.showStatus("Waiting", 0);
    try {
      // Pinned, so that the page can say which engine did the work.
      const hashes = names.map(hashOf).map((hash) =>
        hash.engines().includes(engine) ? hash.with({ engine }) : hash
      );
      const { signal } = pass.controller;
      const digests = await this.#pool.hash(hashes, this.#blob, {
        signal,
        onProgress,
      });
      if (this.#pass !== pass) return;
      names.forEach((name, i) => this.#digests.set(name, digests[i]));
      this.#lastStatus = status;
      this.#pass = undefined;
    } catch (error) {
      if (this.#pass !== pass) return;
      const cause = await causeOf(error, this.#blob);
      if (this.#pass !== pass) return;
      // What it has may be of a file that is no more.
      this.#digests.clear();
      return this.stop(`Failed: ${cause}`);
    }
    this.update(this.#settings);
    this.onFirstDigests?.();
    this.onFirstDigests = undefined;
  }
}
