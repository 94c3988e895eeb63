// What a worker runs, and the messages that it takes and gives. The script is
// text, so that no bundler can lose it and no compiler can add to it. It knows
// no algorithm: each order brings a compiled kernel.

/** To run a task in the worker's own memory. */
export interface Lead {
  /** Left out once the worker has it, by its `id`. */
  readonly module?: WebAssembly.Module;
  readonly id: number;
  /** The lengths of all four loops. */
  readonly counts: readonly number[];
  readonly size: number;
  /** All the input, one span after another. The worker wipes it. */
  readonly words: Int32Array;
  /** The index and the length of each span, in words. */
  readonly input: readonly (readonly number[])[];
  readonly output: readonly (readonly number[])[];
  /** Whether to reply with the count of steps now and then. */
  readonly isWatched: boolean;
  /** Given if the module imports shared memory: where to send that to. */
  readonly helpers?: readonly MessagePort[];
}

/** To take lanes of a task, whose memory will come through `leader`. */
export interface Help {
  readonly module: WebAssembly.Module;
  readonly counts: readonly number[];
  readonly leader: MessagePort;
}

/** `"stop"` ends the order in hand early. */
export type Order = Lead | Help | "stop";

/** The output, or why there is none. By then the memory has been wiped. */
export type Outcome = Int32Array | "stopped" | "refused" | "helped";

/** A number counts the steps that are done. */
export type Reply = Outcome | number | "ready" | "idle";

/** The milliseconds after which a worker with nothing to do says so. */
const IDLE = 5000;

export const SCRIPT = `(post) => {
  // The places in the counters that the threads of one task share.
  const TAKEN = 0, DONE = 1;
  const instances = new Map();
  let isStopped, idle;

  function instanceFor({ id, module, size, helpers }) {
    if (!instances.has(id)) {
      const memory = helpers &&
        new WebAssembly.Memory({ initial: 1, maximum: 65536, shared: true });
      instances.set(id, new WebAssembly.Instance(module, { x: { memory } }));
    }
    const { exports } = instances.get(id);
    const missing = size - exports.memory.buffer.byteLength;
    if (missing > 0) exports.memory.grow(Math.ceil(missing / 65536));
    return exports;
  }

  // Lets a "stop" in.
  function nextTurn() {
    return new Promise((resolve) => {
      if (globalThis.setImmediate) return setImmediate(resolve);
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(port1.close());
      port2.postMessage(0);
    });
  }

  function waitFor(counters, count) {
    for (let done; (done = Atomics.load(counters, DONE)) < count;) {
      Atomics.wait(counters, DONE, done, 50);
    }
  }

  // Runs steps until none is left or it is stopped, and says whether none is.
  // With counters, threads take a lane at a time, which is one round of the
  // third loop. It starts when every lane of the rounds before is done.
  async function work(step, { counts: [I, J, K, L], isWatched }, counters) {
    const batch = counters ? L : 1, total = I * J * K * L;
    let since = Date.now();
    for (let n = 0; !isStopped;) {
      if (counters) {
        const lane = Atomics.add(counters, TAKEN, 1);
        n = lane * L;
        if (n < total) waitFor(counters, lane - lane % K);
      }
      if (n >= total) return true;
      for (const end = n + batch; n < end; n++) {
        step(n / (J * K * L), n / (K * L) % J, n / L % K, n % L);
      }
      if (counters) {
        Atomics.add(counters, DONE, 1);
        Atomics.notify(counters, DONE);
      }
      if (Math.abs(Date.now() - since) < 8) continue;
      if (isWatched) post(n);
      await nextTurn();
      since = Date.now();
    }
  }

  async function lead(order) {
    const { words, input, output, counts: [I, J, K], helpers = [] } = order;
    let exports, counters;
    try {
      exports = instanceFor(order);
      const all = new Int32Array(exports.memory.buffer);
      let at = 0;
      for (const [to, n] of input) all.set(words.subarray(at, at += n), to);
      if (helpers.length) counters = new Int32Array(new SharedArrayBuffer(8));
    } catch {
      for (const port of helpers) port.postMessage(null);
      return "refused";
    } finally {
      words.fill(0);
    }
    const { memory, step, clear, wipe } = exports;
    try {
      for (const port of helpers) port.postMessage({ memory, counters });
      if (!await work(step, order, counters)) return "stopped";
      if (counters) waitFor(counters, I * J * K);
      const all = new Int32Array(memory.buffer);
      const result = new Int32Array(output.reduce((sum, [, n]) => sum + n, 0));
      let at = 0;
      for (const [from, n] of output) {
        result.set(all.subarray(from, from + n), at);
        at += n;
      }
      return result;
    } finally {
      if (counters) {
        // No lane is handed out from here on, and those in hand are finished.
        const taken = Atomics.exchange(counters, TAKEN, I * J * K);
        waitFor(counters, Math.min(taken, I * J * K));
      }
      clear(order.size);
      wipe();
    }
  }

  async function help(order) {
    const { leader, module } = order;
    const data = await new Promise((resolve) => {
      // To make an event, Node would first load all of fetch.
      if (leader.once) leader.once("message", resolve);
      else leader.onmessage = (event) => resolve(event.data);
      leader.onmessageerror = () => resolve(null);
    });
    leader.close();
    let step;
    try {
      step = new WebAssembly.Instance(module, { x: data }).exports.step;
    } catch {
      return "refused";
    }
    await work(step, order, data.counters);
    return "helped";
  }

  function reply(message) {
    idle = setInterval(() => post("idle"), ${IDLE});
    post(message, message.buffer && [message.buffer]);
  }

  reply("ready");
  return (order) => {
    isStopped = order === "stop";
    if (isStopped) return;
    clearInterval(idle);
    // In a browser, only an error that is thrown reaches the worker's owner.
    (order.leader ? help : lead)(order).then(reply, (error) => {
      setTimeout(() => { throw error; });
    });
  };
}`;
