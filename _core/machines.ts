// The `js` and `wasm` engines of one compression function, and the choice between
// them. Each is prepared on first use.

import type { Compressor } from "./algorithm.ts";
import { inputAddress, type KernelExports, Machine } from "./machine.ts";
import { instantiate } from "./runtime.ts";
import { CALL_COST, WARM_UP } from "./thresholds.ts";

const shared = /* @__PURE__ */ new WeakMap<Compressor, Machines>();

/** Returns the machines that all hashes over `compressor` share. */
export function machinesOf(compressor: Compressor): Machines {
  if (!shared.has(compressor)) shared.set(compressor, new Machines(compressor));
  return shared.get(compressor)!;
}

/** See {@linkcode machinesOf}. */
export class Machines {
  readonly #compressor: Compressor;
  #js: Machine | undefined;
  /** `undefined` until it is first used, and `null` if it is unavailable. */
  #wasm: Machine | null | undefined;
  /** How much has been hashed, counted until the warm-up is over. */
  #work = 0;

  constructor(compressor: Compressor) {
    this.#compressor = compressor;
  }

  js(): Machine {
    return this.#js ??= new Machine(this.#compressor);
  }

  /** Returns `null` where there is no kernel, or WebAssembly is unavailable. */
  wasm(): Machine | null {
    if (this.#wasm === undefined) {
      const compressor = this.#compressor;
      const { kernel } = compressor;
      const exports = kernel &&
        instantiate<KernelExports>(() => kernel.emit(inputAddress(compressor)));
      this.#wasm = exports ? new Machine(compressor, exports) : null;
    }
    return this.#wasm;
  }

  /**
   * Whether, even with `size` more bytes, too little has been hashed to justify the
   * cost of preparing another engine.
   */
  isCold(size: number): boolean {
    return this.#wasm === undefined && this.#work + size <= WARM_UP;
  }

  /** Returns the fastest machine for `size` more bytes. */
  choose(size: number): Machine {
    if (this.#wasm) return this.#wasm;
    if (!this.isCold(size + CALL_COST)) return this.wasm() ?? this.js();
    this.#work += size + CALL_COST;
    return this.js();
  }
}
