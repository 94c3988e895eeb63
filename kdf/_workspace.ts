// Runs a task on the calling thread, in memory that no other task shares.

import { addressSpaceLimit } from "../_async/address_space.ts";
import { checkChoice } from "../_core/input.ts";
import { attempt, isLittleEndian, isStackOverflow } from "../_core/runtime.ts";
import type { Bytes, Engine } from "../_core/types.ts";
import {
  assemble,
  clearBytes,
  type Func,
  type I32,
  int,
  sharedMemory,
} from "../_core/wasm/emit.ts";
import { i32 } from "../_core/wasm/words.ts";
import { type Step, type StepKernel, type Task, wipe } from "./_derivation.ts";

/** The most working memory, in KiB: WebAssembly's 4 GiB, less 1 MiB. */
export const MAX_MEMORY = 2 ** 22 - 1024;

/** Zeroed memory, and the step that works on it. */
interface Workspace {
  readonly words: Int32Array;
  readonly step: Step;
  /** Wipes the memory, and releases it. */
  release(): void;
}

/** What a compiled kernel exports. */
export interface KernelExports {
  memory: WebAssembly.Memory;
  step: Step;
  clear(size: number): void;
  wipe(): void;
}

/** Each kernel's modules, for private and for shared memory. `null` if it did not compile. */
const modules = /* @__PURE__ */ new WeakMap<
  StepKernel,
  (WebAssembly.Module | null)[]
>();

/**
 * The last wiped instance of each module, kept for reuse until it is garbage
 * collected. Page faults on fresh memory take up to a third of a derivation's time.
 */
const spares = /* @__PURE__ */ new WeakMap<
  WebAssembly.Module,
  { deref(): KernelExports | undefined }
>();

/** The largest spare in bytes, since a `WeakRef` keeps it alive until the caller yields. */
const MAX_SPARE = 2 ** 28;
/** The bytes in a WebAssembly page. A spare of one page is kept permanently. */
const PAGE = 65536;

/** Emits a kernel, with `clear(size)` to zero the start of its memory. */
function emitKernel(kernel: StepKernel, shared: boolean): Bytes {
  const clear: Func = {
    params: [i32.type],
    body: (size: I32) => clearBytes(int(0), size),
  };
  const imported = shared ? sharedMemory : undefined;
  return assemble(() => ({ ...kernel.wasm(), clear }), 0, imported);
}

/** Compiles a kernel. Returns `null` where WebAssembly is missing or refused. */
export function moduleOf(
  kernel: StepKernel,
  shared = false,
): WebAssembly.Module | null {
  const both = modules.get(kernel) ?? [];
  if (both[+shared] === undefined) {
    modules.set(kernel, both);
    const compile = () => new WebAssembly.Module(emitKernel(kernel, shared));
    both[+shared] = isLittleEndian() && attempt(compile) || null;
  }
  return both[+shared];
}

/**
 * Whether to prefer `native` to a kernel. Under `ulimit -v` a kernel compiles, but
 * may fail to instantiate: an instance reserves gigabytes of address space.
 */
export function prefersNative(kernel: StepKernel): boolean {
  return !moduleOf(kernel) || addressSpaceLimit() < Infinity;
}

/** Throws unless `engine` is absent, or is one of those that work here. */
export function checkEngine(
  action: string,
  kernel: StepKernel,
  engine: unknown,
  hasNative: () => boolean = () => false,
): asserts engine is Engine | undefined {
  if (engine === undefined || engine === "js") return;
  const engines: Engine[] = ["js"];
  if (moduleOf(kernel)) engines.push("wasm");
  if (hasNative()) engines.push("native");
  checkChoice(action, "engine", engine, engines);
}

function onWasm(module: WebAssembly.Module, size: number): Workspace {
  const exports = spares.get(module)?.deref() ??
    new WebAssembly.Instance(module).exports as unknown as KernelExports;
  spares.delete(module);
  const { memory, step } = exports;
  const missing = size - memory.buffer.byteLength;
  if (missing > 0) memory.grow(Math.ceil(missing / PAGE));
  const words = new Int32Array(memory.buffer, 0, size / 4);
  return {
    words,
    step,
    release() {
      exports.clear(size);
      exports.wipe();
      const kept = memory.buffer.byteLength;
      if (kept <= PAGE) spares.set(module, { deref: () => exports });
      else if (kept <= MAX_SPARE && typeof WeakRef === "function") {
        spares.set(module, new WeakRef(exports));
      }
    },
  };
}

/** Allocates on `wasm` where it works, unless the task is pinned to `js`. */
function allocate(action: string, { kernel, size, engine }: Task): Workspace {
  const module = engine !== "js" && moduleOf(kernel);
  let cause: unknown;
  try {
    if (module) return onWasm(module, size);
  } catch (error) {
    if (isStackOverflow(error)) throw error;
    // An instance reserves gigabytes of address space, which an array does not.
    cause = error;
  }
  if (engine !== "wasm") {
    try {
      const words = new Int32Array(size / 4);
      // `fill` is fastest on a `Uint8Array`.
      const release = () => wipe(new Uint8Array(words.buffer));
      return { words, step: kernel.js(words), release };
    } catch (error) {
      if (isStackOverflow(error)) throw error;
      cause = error;
    }
  }
  throw new RangeError(
    `Cannot ${action}: the runtime refused ${
      Math.ceil(size / 1024)
    } KiB of memory, ask for less`,
    { cause },
  );
}

/** How many steps a task has. */
export function stepCount(task: Task): number {
  return task.counts.reduce((product, count) => product * count, 1);
}

/** Runs a task, and yields after each step. */
export function* stepThrough(action: string, task: Task): Generator<void> {
  const [I = 1, J = 1, K = 1, L = 1] = task.counts;
  const { words, step, release } = allocate(action, task);
  try {
    for (const [address, from] of task.input) words.set(from, address / 4);
    for (let i = 0; i < I; i++) {
      for (let j = 0; j < J; j++) {
        for (let k = 0; k < K; k++) {
          for (let l = 0; l < L; l++) yield step(i | 0, j, k, l);
        }
      }
    }
    for (const [address, to] of task.output) {
      to.set(words.subarray(address / 4, address / 4 + to.length));
    }
  } finally {
    release();
  }
}
