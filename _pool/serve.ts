// The code that runs in a worker. It runs a pool's jobs, and answers messages in the
// format of rusha's worker (see worker.ts).

import type { Hasher } from "../_core/hasher.ts";
import { hasherOf } from "../_core/hash.ts";
import { toData } from "../_core/input.ts";
import { builtin } from "../_core/runtime.ts";
import { toHex } from "../_core/text.ts";
import { now } from "../_async/turn.ts";
import type { Bytes } from "../_core/types.ts";
import { discard } from "../_stream/blob.ts";
import { pump } from "../_stream/pump.ts";
import { isBlob, type ReadResult } from "../_stream/reader.ts";
import { States } from "../_stream/sinks.ts";
import type { Progress, StreamOptions } from "../_stream/types.ts";
import { sha1 } from "../sha1.ts";
import { forPart } from "./parts.ts";
import {
  packError,
  type Reply,
  type Request,
  subjectOf,
  transferOf,
} from "./protocol.ts";
import { rebuild } from "./rebuild.ts";
import { run } from "./run.ts";

interface Port {
  postMessage(message: unknown, transfer?: ArrayBuffer[]): void;
}

interface NodePort extends Port {
  on(event: "message", listener: (message: unknown) => void): void;
}

interface WebScope extends Port {
  WorkerGlobalScope?: unknown;
  addEventListener(event: "message", listener: (e: MessageEvent) => void): void;
}

/** The minimum time between two progress reports, in milliseconds. */
const REPORT_EVERY = 10;

/** Starts to answer messages, if this thread is a worker. */
export function serve(): void {
  const scope = globalThis as unknown as WebScope;
  const parent = builtin<{ parentPort: NodePort | null }>("node:worker_threads")
    ?.parentPort;
  if (parent) {
    const server = new Server(parent);
    parent.on("message", (message) => server.receive(message));
  } else if (scope.WorkerGlobalScope && "postMessage" in scope) {
    const server = new Server(scope);
    scope.addEventListener("message", ({ data }) => server.receive(data));
  }
}

class Server {
  readonly #port: Port;
  #job: AbortController | undefined;
  #takePiece: ((step: ReadResult) => void) | undefined;

  constructor(port: Port) {
    this.#port = port;
  }

  receive(message: unknown): void {
    const request: Request | { xhash?: undefined } = Object(message);
    switch (request.xhash) {
      case "hello":
        return this.#reply({ xhash: "ready" });
      case "job":
        return void this.#work(request);
      case "piece":
        return this.#takePiece?.({
          done: !request.piece,
          value: request.piece && new Uint8Array(request.piece),
        });
      case "cancel":
        return this.#job?.abort();
      default:
        return void this.#answerRusha(request as Record<string, unknown>);
    }
  }

  #reply(reply: Reply, transfer: ArrayBuffer[] = []): void {
    this.#port.postMessage(reply, transfer);
  }

  async #work(request: Request & { xhash: "job" }): Promise<void> {
    const { recipes, subject, reportsProgress, partOffset } = request;
    const { signal } = this.#job = new AbortController();
    const hashers: Hasher[] = [];
    for (const [index, recipe] of recipes.entries()) {
      const hasher = await rebuild(recipe);
      if (hasher) hashers.push(hasher);
      else {
        const back = transferOf(subject);
        return this.#reply({ xhash: "unknown", index, subject }, back);
      }
    }
    let unsent: Progress | undefined, due = 0;
    const onProgress = (progress: Progress) => {
      unsent = progress;
      if (now() < due) return;
      this.#reply({ xhash: "progress", progress });
      unsent = undefined;
      due = now() + REPORT_EVERY;
    };
    const options = reportsProgress ? { signal, onProgress } : { signal };
    try {
      const digests = subject.kind === "pieces"
        ? await this.#pull(
          forPart(hashers, partOffset),
          subject.totalBytes,
          options,
        )
        : await run(
          hashers,
          subject,
          { ...options, mayBlock: true },
          partOffset,
        );
      this.#reply({ xhash: "done", digests, progress: unsent });
    } catch (error) {
      this.#reply({ xhash: "failed", error: packError(error) });
    }
  }

  /** Hashes a `Blob` that the pool sends in pieces, and requests one piece ahead. */
  async #pull(
    hashers: readonly Hasher[],
    totalBytes: number | undefined,
    options: StreamOptions,
  ): Promise<Bytes[]> {
    const ask = () =>
      new Promise<ReadResult>((resolve) => {
        this.#takePiece = resolve;
        this.#reply({ xhash: "more" });
      });
    const states = new States(hashers);
    let ahead = ask();
    let step: ReadResult | undefined;
    const read = async () => {
      discard(step?.value as Uint8Array | undefined);
      step = await ahead;
      if (!step.done) ahead = ask();
      return step;
    };
    await pump({ totalBytes, read }, states, options);
    return states.finish();
  }

  async #answerRusha({ id, file, data = file }: Record<string, unknown>) {
    try {
      const [digest] = await run(
        [hasherOf(sha1, "hash")],
        subjectOf(isBlob(data) ? data : toData(data)),
        {},
      );
      this.#port.postMessage({ id, hash: toHex(digest) });
    } catch (error) {
      this.#port.postMessage({ id, error: String(error) });
    }
  }
}
