// The loop of PBKDF2. For the plain Merkle–Damgård hashes each half of HMAC is
// one block whose padding never changes, so the loop calls the rounds directly.

import type { BlockHasher } from "../_core/hasher.ts";
import { Hmac, IPAD, OPAD, writeKey } from "../_core/hmac.ts";
import type { KernelExports } from "../_core/machine.ts";
import { instantiate } from "../_core/runtime.ts";
import type { Rounds } from "../_core/wasm/blocks.ts";
import { emitPbkdf2, INNER, OUTER, T, U } from "./_pbkdf2_kernel.ts";
import { wipe } from "./_job.ts";

/** The loop of PBKDF2, with one password worked in. */
export interface Chain {
  /** Does `T ^= U = HMAC(password, U)`, `count` times. */
  iterate(U: Uint8Array, T: Uint8Array, count: number): void;
  wipe(): void;
}

interface Exports extends Omit<KernelExports, "compress"> {
  iterate(count: number): void;
}

/** The iterations of PBKDF2 that repay a kernel, or loading `node:crypto`. */
export const PBKDF2_WARM_UP = 256;

/** By the name of the hash. `undefined` remembers a refusal. */
const kernels = /* @__PURE__ */ new Map<string, Exports | undefined>();

/** The chaining words after the key's block, with `pad` in every byte. */
function afterPad(base: BlockHasher, key: Uint8Array, pad: number): Int32Array {
  const block = new Uint8Array(base.algorithm.blockSize);
  writeKey(base, key, block, block.length);
  for (let i = 0; i < block.length; i++) block[i] ^= pad;
  const machine = base.load(base.empty, block.length);
  machine.write(block);
  machine.flush();
  const words = machine.words.slice();
  machine.wipe();
  wipe(block);
  return words;
}

/** The loop for any hash, on whichever engine the hash uses. */
function hmacChain(base: BlockHasher, password: Uint8Array): Chain {
  const prf = new Hmac(base, password);
  return {
    iterate(last, sum, count) {
      while (count--) {
        prf.hash(last, last);
        for (let i = 0; i < sum.length; i++) sum[i] ^= last[i];
      }
    },
    wipe: () => wipe(prf.algorithm.prefix!, prf.empty.memory),
  };
}

/** The loop around a compression function in TypeScript. */
function jsChain(base: BlockHasher, rounds: Rounds, pads: Int32Array[]): Chain {
  const { compressor, blockSize, digestSize } = base.algorithm;
  const little = !rounds.bigEndian;
  const swap = rounds.word.size / 4 - 1;
  const words = new Int32Array(compressor.wordCount);
  const block = new Uint8Array(blockSize);
  const view = new DataView(block.buffer);
  block[digestSize] = 0x80;
  view.setUint32(
    blockSize - (little ? 8 : 4),
    8 * (blockSize + digestSize),
    little,
  );
  return {
    iterate(last, sum, count) {
      block.set(last);
      for (let half = 0; half < 2 * count; half++) {
        const pad = pads[half & 1];
        for (let i = 0; i < words.length; i++) words[i] = pad[i];
        compressor.compress(words, view, 0, blockSize, blockSize);
        for (let i = 0; i < digestSize; i += 4) {
          view.setInt32(i, words[i >> 2 ^ swap], little);
        }
        if (half & 1) {
          for (let i = 0; i < digestSize; i++) sum[i] ^= block[i];
        }
      }
      last.set(block.subarray(0, digestSize));
      wipe(...compressor.scratch ?? []);
    },
    wipe: () => wipe(words, block, ...pads),
  };
}

/** The loop inside WebAssembly. */
function wasmChain(kernel: Exports, rounds: Rounds, pads: Int32Array[]): Chain {
  const memory = new Uint8Array(kernel.memory.buffer, 0, T + 64);
  const words = new Int32Array(kernel.memory.buffer);
  const swap = rounds.bigEndian ? rounds.word.size - 1 : 0;
  return {
    // Derivations take turns on one instance, so none leaves anything in it.
    iterate(last, sum, count) {
      words.set(pads[0], INNER / 4);
      words.set(pads[1], OUTER / 4);
      for (let i = 0; i < last.length; i++) memory[U + (i ^ swap)] = last[i];
      kernel.iterate(count);
      for (let i = 0; i < last.length; i++) {
        last[i] = memory[U + (i ^ swap)];
        sum[i] ^= memory[T + (i ^ swap)];
      }
      wipe(memory);
      kernel.wipe();
    },
    wipe: () => wipe(...pads),
  };
}

/** Returns the fastest loop that the hash and its engine allow. */
export function chainOf(
  base: BlockHasher,
  password: Uint8Array,
  iterations: number,
): Chain {
  const { algorithm: { name, digestSize, rounds }, pinned } = base;
  if (!rounds) return hmacChain(base, password);
  const wanted = pinned ? pinned !== "js" : iterations >= PBKDF2_WARM_UP;
  if (wanted && !kernels.has(name)) {
    kernels.set(name, instantiate(() => emitPbkdf2(rounds, digestSize)));
  }
  const kernel = pinned !== "js" && kernels.get(name);
  const pads = [IPAD, OPAD].map((pad) => afterPad(base, password, pad));
  return kernel ? wasmChain(kernel, rounds, pads) : jsChain(base, rounds, pads);
}
