// The choice between engines.

import type { Algorithm, Compressor } from "./algorithm.ts";
import { inputAddress, type KernelExports, Machine } from "./machine.ts";
import type { Native } from "./native.ts";
import { forRuntime, instantiate } from "./runtime.ts";
import { CALL_COST, WARM_UP } from "./thresholds.ts";
import type { Engine } from "./types.ts";

/** The machines of one compression function. `null` remembers a refusal. */
interface Machines {
  js?: Machine;
  wasm?: Machine | null;
  /** How much it has hashed, counted until the warm-up is over. */
  work: number;
}

const machinesOf = /* @__PURE__ */ new WeakMap<Compressor, Machines>();

/** The engines of one algorithm. Each is prepared when first wanted. */
export class Engines {
  readonly #algorithm: Algorithm;
  readonly #pinned: Engine | undefined;
  readonly #machines: Machines;
  readonly #nativeFrom: number;
  #native: Native | null | undefined;

  constructor(algorithm: Algorithm, pinned: Engine | undefined) {
    const { compressor } = algorithm;
    let machines = machinesOf.get(compressor);
    if (!machines) {
      machines = { js: undefined, wasm: undefined, work: 0 };
      machinesOf.set(compressor, machines);
    }
    this.#algorithm = algorithm;
    this.#pinned = pinned;
    this.#machines = machines;
    this.#nativeFrom = forRuntime(algorithm.nativeFrom) ??
      Infinity;
  }

  /** Prepares an engine, and says whether it works here. */
  has(engine: Engine): boolean {
    return engine === "js" ||
      !!(engine === "wasm" ? this.#wasm() : this.#probe());
  }

  /** The machine to hash `size` more bytes on. */
  machine(size: number): Machine {
    const machines = this.#machines;
    if (this.#pinned !== "js") {
      const wasm = machines.wasm ??
        ((machines.work += size + CALL_COST) > WARM_UP && this.#wasm());
      if (wasm) return wasm;
    }
    return machines.js ??= new Machine(this.#algorithm.compressor);
  }

  /** The runtime's hasher, if it is the one for a message of `size` bytes. */
  native(size: number): Native | null {
    if (this.#pinned) return this.#pinned === "native" ? this.#probe() : null;
    const { wasm, work } = this.#machines;
    const cold = wasm === undefined && work + size <= WARM_UP;
    if (cold) return null;
    // Against `js`, `native` wins on all but the shortest messages.
    return size >= this.#nativeFrom || (size > 1024 && !this.#wasm())
      ? this.#probe()
      : null;
  }

  #wasm(): Machine | null {
    const machines = this.#machines;
    if (machines.wasm === undefined) {
      const { compressor } = this.#algorithm;
      const { kernel } = compressor;
      const exports = kernel &&
        instantiate<KernelExports>(() => kernel.emit(inputAddress(compressor)));
      machines.wasm = exports ? new Machine(compressor, exports) : null;
    }
    return machines.wasm;
  }

  #probe(): Native | null {
    if (this.#native === undefined) {
      this.#native = this.#algorithm.native?.() ?? null;
    }
    return this.#native;
  }
}
