// The program that a password worker runs, and the messages that it exchanges.
// `deno task generate` turns it into a string in _worker_generated.ts, so that no
// bundler can drop it and no transpiler can make it depend on outside helpers. Other
// files import only its types. It knows no algorithm: each request brings a
// compiled kernel.

import type { Step } from "./_derivation.ts";
import type { KernelExports } from "./_workspace.ts";

/** The lengths of a task's four nested loops, outermost first. */
export type Counts = readonly [number, number, number, number];

/** A range of the task's memory, in 32-bit words. */
export type Range = readonly [start: number, length: number];

/** Asks a worker to run a task in its own memory. */
export interface LeadRequest {
  /** Left out once the worker has the module with this `id`. */
  readonly module?: WebAssembly.Module;
  readonly id: number;
  readonly counts: Counts;
  /** The bytes of memory that the task needs. */
  readonly size: number;
  /** The words for the `input` ranges, one after another. The worker wipes them. */
  readonly words: Int32Array;
  readonly input: readonly Range[];
  readonly output: readonly Range[];
  /** Whether to report the count of finished steps periodically. */
  readonly isWatched: boolean;
  /** Set if the module imports shared memory: the ports to send that memory to. */
  readonly helpers?: readonly MessagePort[];
}

/** Asks a worker to help with another's task, whose memory comes through `leader`. */
export interface HelpRequest {
  readonly module: WebAssembly.Module;
  readonly counts: Counts;
  readonly leader: MessagePort;
}

/** `"stop"` cancels the current request. */
export type Request = LeadRequest | HelpRequest | "stop";

/** The output, or why there is none. By then the memory has been wiped. */
export type Outcome = Int32Array | "stopped" | "refused" | "helped";

/** A number is the count of finished steps. */
export type Reply = Outcome | number | "ready" | "idle";

/** What a leader sends to its helpers, or `null` if it got no memory. */
type Shared = { memory: WebAssembly.Memory; counters: Int32Array } | null;

/** After this many milliseconds without work, a worker posts `"idle"`. */
const IDLE_TIME = 5000;
/** The milliseconds of work between two checks for a `"stop"`. */
const SLICE = 8;
const PAGE = 65536;

// The threads of one task, a leader and its helpers, divide it into batches. A batch
// is one run of the innermost loop, which for Argon2 is a segment. Two shared
// counters hold how many batches have been taken, and how many are done.
const TAKEN = 0, DONE = 1;

/** Blocks until `count` batches are done. */
function waitFor(counters: Int32Array, count: number): void {
  for (let done; (done = Atomics.load(counters, DONE)) < count;) {
    Atomics.wait(counters, DONE, done, 50);
  }
}

/** Yields to the event loop, so that a `"stop"` can arrive. */
function nextTurn(): Promise<void> {
  const { setImmediate } = globalThis as {
    setImmediate?(run: () => void): void;
  };
  return new Promise((resolve) => {
    if (setImmediate) return setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });
}

/** Waits for the leader's one message. */
function receiveShared(leader: MessagePort): Promise<Shared> {
  const port: MessagePort & {
    once?(event: string, run: (data: Shared) => void): void;
  } = leader;
  return new Promise((resolve) => {
    // To make an event for `onmessage`, Node would first load all of `fetch`.
    if (port.once) port.once("message", resolve);
    else port.onmessage = ({ data }) => resolve(data);
    port.onmessageerror = () => resolve(null);
  });
}

function writeInput(memory: Int32Array, { words, input }: LeadRequest): void {
  let at = 0;
  for (const [start, length] of input) {
    memory.set(words.subarray(at, at += length), start);
  }
}

function readOutput(memory: Int32Array, { output }: LeadRequest): Int32Array {
  const result = new Int32Array(output.reduce((sum, [, n]) => sum + n, 0));
  let at = 0;
  for (const [start, length] of output) {
    result.set(memory.subarray(start, start + length), at);
    at += length;
  }
  return result;
}

/** Greets the owner through `post`, and returns the handler of its requests. */
export function serve(
  post: (reply: Reply, transfer?: ArrayBufferLike[]) => void,
): (request: Request) => void {
  const instances = new Map<number, KernelExports>();
  let isStopped = false;
  let idleTimer: ReturnType<typeof setInterval>;

  /** Returns the instance for a request, with enough memory. Throws if refused. */
  function instanceFor(request: LeadRequest): KernelExports {
    const { id, module, size, helpers } = request;
    if (!instances.has(id)) {
      const memory = helpers &&
        new WebAssembly.Memory({ initial: 1, maximum: 65536, shared: true });
      const imports = { x: memory ? { memory } : {} } as WebAssembly.Imports;
      const { exports } = new WebAssembly.Instance(module!, imports);
      instances.set(id, exports as unknown as KernelExports);
    }
    const exports = instances.get(id)!;
    const missing = size - exports.memory.buffer.byteLength;
    if (missing > 0) exports.memory.grow(Math.ceil(missing / PAGE));
    return exports;
  }

  /**
   * Runs steps until none is left, and resolves to `false` if it was stopped first.
   * With `counters`, it runs only the batches that no other thread has taken.
   */
  async function runSteps(
    step: Step,
    [I, J, K, L]: Counts,
    isWatched: boolean,
    counters?: Int32Array,
  ): Promise<boolean> {
    const total = I * J * K * L;
    let sliceStart = Date.now();
    for (let n = 0; !isStopped;) {
      if (counters) {
        const batch = Atomics.add(counters, TAKEN, 1);
        n = batch * L;
        // Only the K batches of one run of the third loop may overlap.
        if (n < total) waitFor(counters, batch - batch % K);
      }
      if (n >= total) return true;
      for (const end = n + (counters ? L : 1); n < end; n++) {
        // WebAssembly truncates each argument to an integer.
        step(n / (J * K * L), n / (K * L) % J, n / L % K, n % L);
      }
      if (counters) {
        Atomics.add(counters, DONE, 1);
        Atomics.notify(counters, DONE);
      }
      if (Math.abs(Date.now() - sliceStart) < SLICE) continue;
      if (isWatched) post(n);
      await nextTurn();
      sliceStart = Date.now();
    }
    return false;
  }

  async function lead(request: LeadRequest): Promise<Outcome> {
    const { counts, isWatched, helpers = [] } = request;
    const batches = counts[0] * counts[1] * counts[2];
    let exports: KernelExports, counters: Int32Array | undefined;
    try {
      exports = instanceFor(request);
      if (helpers.length) counters = new Int32Array(new SharedArrayBuffer(8));
      writeInput(new Int32Array(exports.memory.buffer), request);
    } catch {
      for (const port of helpers) port.postMessage(null);
      return "refused";
    } finally {
      request.words.fill(0);
    }
    const { memory, step, clear, wipe } = exports;
    try {
      for (const port of helpers) port.postMessage({ memory, counters });
      if (!await runSteps(step, counts, isWatched, counters)) return "stopped";
      if (counters) waitFor(counters, batches);
      return readOutput(new Int32Array(memory.buffer), request);
    } finally {
      if (counters) {
        // Hand out no more batches, and let the helpers finish theirs before wiping.
        const taken = Atomics.exchange(counters, TAKEN, batches);
        waitFor(counters, Math.min(taken, batches));
      }
      clear(request.size);
      wipe();
    }
  }

  async function help(
    { leader, module, counts }: HelpRequest,
  ): Promise<Outcome> {
    const shared = await receiveShared(leader);
    leader.close();
    if (!shared) return "refused";
    let step: Step;
    try {
      const imports = { x: { memory: shared.memory } };
      step = new WebAssembly.Instance(module, imports).exports.step as Step;
    } catch {
      return "refused";
    }
    await runSteps(step, counts, false, shared.counters);
    return "helped";
  }

  function replyAndIdle(reply: Outcome | "ready"): void {
    idleTimer = setInterval(() => post("idle"), IDLE_TIME);
    post(reply, typeof reply === "string" ? [] : [reply.buffer]);
  }

  replyAndIdle("ready");
  return (request) => {
    isStopped = request === "stop";
    if (request === "stop") return;
    clearInterval(idleTimer);
    const outcome = "leader" in request ? help(request) : lead(request);
    outcome.then(replyAndIdle, (error) => {
      // A browser tells the owner of a thrown error, but not of a rejection.
      setTimeout(() => {
        throw error;
      });
    });
  };
}
