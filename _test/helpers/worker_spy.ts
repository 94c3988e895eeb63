// Watches the workers that the library starts from a script, inside and out.

import process from "node:process";
import threads from "node:worker_threads";

/** Runs first in each worker, and adds what it sees to each reply. */
const PRELUDE = `
  import { parentPort as spied } from "node:worker_threads";
  const { Instance } = WebAssembly, memories = [], inputs = [];
  let steps = 0;
  WebAssembly.Instance = function (module, imports) {
    const { exports } = new Instance(module, imports);
    // A kernel's own memory starts with its tables of constants.
    const tables = imports.x.memory ? [] : new Int32Array(exports.memory.buffer);
    memories.push([exports.memory, tables.slice()]);
    const step = (...indices) => (steps++, exports.step(...indices));
    return { exports: { ...exports, step } };
  };
  spied.on("message", ({ words }) => words && inputs.push(words));
  const post = spied.postMessage.bind(spied);
  spied.postMessage = (reply, transfer) => {
    const isWiped = typeof reply !== "number" &&
      inputs.every((words) => !words.some(Boolean)) &&
      memories.every(([{ buffer }, tables]) =>
        new Int32Array(buffer).every((word, i) => !word || word === tables[i]));
    post({ reply, steps, isWiped }, transfer);
  };`;

/**
 * Calls `use` with the list of the workers that start meanwhile. Each has the
 * `steps` that it ran, `isWiped` as of its last reply, and `isAlive`.
 * `more` is script to run in each first.
 */
export async function spyOnWorkers(use, more = "") {
  const started = [];
  class Worker extends threads.Worker {
    steps = 0;
    isWiped = true;
    isAlive = true;
    constructor(url, options) {
      const text = encodeURIComponent(PRELUDE + more);
      super(new URL(url.href.replace(",", () => `,${text}`)), options);
      started.push(this);
    }
    on(event, listener) {
      if (event !== "message") return super.on(event, listener);
      return super.on(event, ({ reply, ...seen }) => {
        Object.assign(this, seen);
        listener(reply);
      });
    }
    terminate() {
      this.isAlive = false;
      return super.terminate();
    }
  }
  const { getBuiltinModule } = process;
  process.getBuiltinModule = (name) =>
    name === "node:worker_threads"
      ? { ...threads, Worker }
      : getBuiltinModule(name);
  try {
    return await use(started);
  } finally {
    process.getBuiltinModule = getBuiltinModule;
  }
}
