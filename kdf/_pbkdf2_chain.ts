// The loop of PBKDF2. For the plain Merkle–Damgård hashes each half of HMAC is
// one block whose padding never changes, so the loop calls the rounds directly.

import type { Algorithm } from "../_core/algorithm.ts";
import type { Hasher } from "../_core/hasher.ts";
import { Hmac, IPAD, OPAD, writeKey } from "../_families/hmac/algorithm.ts";
import { swap32 } from "../_core/u64.ts";
import { writeWords } from "../_core/words.ts";
import {
  readWords,
  type Step,
  type StepKernel,
  type Steps,
  wipe,
} from "./_derivation.ts";
import { INNER, LEFT, OUTER, pbkdf2Wasm, STEP, T, U } from "./_pbkdf2_wasm.ts";

/** The loop of PBKDF2, keyed with one password. */
export interface Chain {
  /** Replaces U_1 with the XOR of all iterations, U_1 to U_c. */
  iterate(sum: Uint8Array): Steps<void>;
  wipe(): void;
}

/** From this many iterations, it is worth compiling a kernel or loading `node:crypto`. */
export const PBKDF2_WARM_UP = 256;

/** The kernels by hash name, so that a hash's pinned variants share one. */
const kernels = /* @__PURE__ */ new Map<string, StepKernel>();
/** The kernels that some call has needed on `wasm`. Short calls then use `wasm` too. */
const warm = /* @__PURE__ */ new WeakSet<StepKernel>();

/** The loop for any hash, on whichever engine the hash uses. */
function hmacChain(prf: Hmac, iterations: number): Chain {
  const last = new Uint8Array(prf.algorithm.digestSize);
  const iterate = (sum: Uint8Array, count: number) => {
    for (let n = 0; n < count; n++) {
      prf.hash(last, last);
      for (let i = 0; i < sum.length; i++) sum[i] ^= last[i];
    }
    return count * sum.length;
  };
  return {
    *iterate(sum) {
      last.set(sum);
      for (let left = iterations - 1; left > 0; left -= STEP) {
        yield iterate(sum, Math.min(left, STEP));
      }
    },
    wipe() {
      wipe(last);
      prf.wipe();
    },
  };
}

/** The JavaScript version of `pbkdf2Wasm`'s step. */
function pbkdf2Js(algorithm: Algorithm, M: Int32Array): Step {
  const { compressor, blockSize, digestSize } = algorithm;
  const rounds = algorithm.plain!.rounds!;
  const little = !rounds.bigEndian;
  const swap = rounds.word.size / 4 - 1;
  const words = new Int32Array(compressor.wordCount);
  const view = new DataView(new ArrayBuffer(blockSize));
  view.setUint8(digestSize, 0x80);
  view.setUint32(
    blockSize - (little ? 8 : 4),
    8 * (blockSize + digestSize),
    little,
  );
  const writeDigest = () => {
    for (let i = 0; i < digestSize; i += 4) {
      view.setInt32(i, words[i >> 2 ^ swap], little);
    }
  };
  const hashAfter = (pad: number) => {
    writeDigest();
    for (let i = 0; i < words.length; i++) words[i] = M[pad + i];
    compressor.compress(words, view, 0, blockSize, blockSize);
  };
  return () => {
    const count = Math.min(M[LEFT / 4], STEP);
    M[LEFT / 4] -= count;
    for (let i = 0; i < words.length; i++) words[i] = M[U / 4 + i];
    for (let n = 0; n < count; n++) {
      hashAfter(INNER >> 2);
      hashAfter(OUTER >> 2);
      for (let i = 0; i < words.length; i++) M[(T >> 2) + i] ^= words[i];
    }
    M.set(words, U / 4);
    wipe(words, ...compressor.scratch ?? []);
    writeDigest();
  };
}

function kernelOf(algorithm: Algorithm): StepKernel {
  const { name, plain, digestSize } = algorithm;
  const kernel = kernels.get(name) ?? {
    js: (words) => pbkdf2Js(algorithm, words),
    wasm: () => pbkdf2Wasm(plain!.rounds!, digestSize),
  };
  kernels.set(name, kernel);
  return kernel;
}

/** Writes the chaining words after each of HMAC's two pads into `state`. */
function writePads(
  base: Hasher,
  key: Uint8Array,
  state: Int32Array,
): void {
  const block = new Uint8Array(base.algorithm.blockSize);
  writeKey(base, key, block, block.length);
  for (const [address, change] of [[INNER, IPAD], [OUTER, IPAD ^ OPAD]]) {
    for (let i = 0; i < block.length; i++) block[i] ^= change;
    const machine = base.open(block.length);
    machine.write(block);
    machine.flush();
    state.set(machine.words, address / 4);
    machine.wipe();
  }
  wipe(block);
}

/** Returns the fastest loop that the hash and its engine allow. */
export function chainOf(
  base: Hasher,
  password: Uint8Array,
  iterations: number,
): Chain {
  const { algorithm, pinned } = base;
  const { digestSize } = algorithm;
  const rounds = algorithm.plain?.rounds;
  if (!rounds) return hmacChain(new Hmac(base, password), iterations);
  const kernel = kernelOf(algorithm);
  if (pinned ? pinned !== "js" : iterations >= PBKDF2_WARM_UP) warm.add(kernel);
  const isWide = rounds.word.size === 8;
  const order = !rounds.bigEndian ? "le" : isWide ? "be64" : "be32";
  const state = new Int32Array(LEFT / 4 + 1);
  const total = new Int32Array(algorithm.compressor.wordCount);
  writePads(base, password, state);
  state[LEFT / 4] = iterations - 1;
  return {
    *iterate(sum) {
      readWords(sum, total);
      for (let i = 0; i < digestSize / 4; i++) {
        const word = order === "le" ? total[i] : swap32(total[i]);
        state[U / 4 + (i ^ +isWide)] = state[T / 4 + (i ^ +isWide)] = word;
      }
      yield {
        kernel,
        engine: warm.has(kernel) && pinned !== "js" ? undefined : "js",
        size: state.byteLength,
        input: [[0, state]],
        output: [[T, total]],
        counts: [Math.ceil((iterations - 1) / STEP)],
        bytes: (iterations - 1) * digestSize,
      };
      writeWords(total, order, sum);
    },
    wipe: () => wipe(state, total),
  };
}
