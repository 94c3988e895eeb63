// One input: the digests that it has, and the passes that compute the rest.

import { hashOf, LOADING } from "./expected.js";
import { Row } from "./row.js";
import { judge } from "./verdict.js";

const CHANGED =
  "Failed: the file has changed or can no longer be read, so choose it again";

function sizeText(bytes) {
  const step = Math.min(3, Math.floor(Math.log10(Math.max(bytes, 1)) / 3));
  const units = ["B", "kB", "MB", "GB"];
  return `${(bytes / 1000 ** step).toFixed(step && 1)} ${units[step]}`;
}

/**
 * Whether a file is no longer as it was when it was chosen. Browsers notice only
 * when a read starts, and then may report a "network error" or too few bytes.
 */
async function hasChanged(blob) {
  const lastByte = blob.size ? blob.slice(-1) : blob;
  const bytes = await lastByte.arrayBuffer().catch(() => {});
  return bytes?.byteLength !== lastByte.size;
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

  /** Typed text has no `name`. The Remove button calls `remove`. */
  constructor({ name, blob, refusal }, pool, remove) {
    this.#name = name;
    this.#blob = blob;
    this.#pool = pool;
    this.row = new Row(name ?? "Typed text", {
      remove,
      cancel: () => this.stop("Cancelled", { canRetry: true }),
      retry: () => {
        this.#isStopped = false;
        this.update(this.#settings);
      },
    });
    if (refusal) this.stop(refusal);
  }

  stop(status, { canRetry } = {}) {
    this.#abort();
    this.#isStopped = true;
    this.row.showStatus(status, { canRetry });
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
    const { kind, text, needed = [], shown = [] } = judge(settings.pasted, {
      name: this.#name,
      size: this.#blob.size,
      digests: this.#digests,
    });
    const isUnfinished = this.#isStopped && needed.length > 0;
    this.row.showVerdict(kind, isUnfinished ? "Not checked" : text);
    const names = [...new Set(settings.ticked.concat(shown))];
    this.row.showDigests(
      names.filter((name) => this.#digests.has(name))
        .map((name) => [name, this.#digests.get(name)]),
    );
    // The text that is being read may need the pass that is running.
    if (this.#isStopped || settings.pasted === LOADING && this.#pass) return;
    const missing = [...new Set([...names, ...needed])]
      .filter((name) => !this.#digests.has(name));
    // A running pass continues if any of its algorithms is still needed. The next
    // pass computes the others.
    if (this.#pass?.names.some((name) => missing.includes(name))) return;
    this.#abort();
    if (missing.length) return void this.#run(missing);
    const hasDigests = names.length > 0 || this.#digests.size > 0;
    this.row.showStatus(hasDigests ? this.#lastStatus : "Choose an algorithm");
  }

  #abort() {
    this.#pass?.controller.abort();
    this.#pass = undefined;
  }

  async #run(names) {
    const { engine } = this.#settings;
    const pass = this.#pass = { names, controller: new AbortController() };
    const { size } = this.#blob;
    const reason = this.#digests.size
      ? `Reading it again for ${names.join(", ")}. `
      : "";
    // The clock starts at the first report, and so leaves out the wait for a worker.
    let first, status;
    const onProgress = ({ bytes }) => {
      if (this.#pass !== pass) return;
      const now = performance.now();
      first ??= { bytes, now };
      const rate = (bytes - first.bytes) * 1000 / (now - first.now);
      const pace = now - first.now < 20 ? "" : ` at ${sizeText(rate)}/s`;
      status = `${sizeText(bytes)}${pace} on the ${engine} engine`;
      this.row.showStatus(reason + status, { share: bytes / (size || 1) });
    };
    this.row.showStatus(`${reason}Waiting`, { share: 0 });
    let digests, failure;
    try {
      // Pinned, so that the page can say which engine did the work.
      const hashes = names.map(hashOf).map((hash) =>
        hash.engines().includes(engine) ? hash.with({ engine }) : hash
      );
      const { signal } = pass.controller;
      digests = await this.#pool.hash(hashes, this.#blob, {
        signal,
        onProgress,
      });
    } catch (error) {
      failure = error;
    }
    // A read can also succeed, with the digest of a file that has since changed.
    const isChanged = this.#pass === pass && await hasChanged(this.#blob);
    if (this.#pass !== pass) return;
    if (isChanged) {
      this.#digests.clear();
      return this.stop(CHANGED);
    }
    if (failure) {
      return this.stop(`Failed: ${failure.message}`, { canRetry: true });
    }
    names.forEach((name, i) => this.#digests.set(name, digests[i]));
    this.#lastStatus = status;
    this.#pass = undefined;
    this.update(this.#settings);
    this.onFirstDigests?.();
    this.onFirstDigests = undefined;
  }
}
