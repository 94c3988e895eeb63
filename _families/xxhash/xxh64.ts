// XXH64. Steps are numbered as in the xxHash specification.

import type { Algorithm, Compressor } from "../../_core/algorithm.ts";
import {
  bigSeed,
  checksum,
  copyMessage,
  seeded,
  wordToHex,
} from "../../_core/checksum.ts";
import { type Data, refuseExtra, toData } from "../../_core/input.ts";
import type { Machine } from "../../_core/machine.ts";
import type { OneShot } from "../../_core/plain.ts";
import { U64 } from "../../_core/u64.ts";
import { split64 } from "../../_core/words.ts";
import { WHOLE_LIMIT, type Xxh64Exports, xxh64Kernel } from "./kernels.ts";
import {
  PRIME64_1,
  PRIME64_2,
  PRIME64_3,
  PRIME64_4,
  PRIME64_5,
} from "./primes.ts";

export const P1: U64 = /* @__PURE__ */ new U64(PRIME64_1);
export const P2: U64 = /* @__PURE__ */ new U64(PRIME64_2);
const P3 = /* @__PURE__ */ new U64(PRIME64_3);
export const P4: U64 = /* @__PURE__ */ new U64(PRIME64_4);
const P5 = /* @__PURE__ */ new U64(PRIME64_5);

const h = /* @__PURE__ */ new U64(), x = /* @__PURE__ */ new U64();

const compressor: Compressor = {
  wordCount: 8,
  blockSize: 32,
  // Step 2.
  compress(acc, M, start, end) {
    for (let i = 0; i < 4; i++) {
      h.load(acc, i);
      for (let at = start + 8 * i; at < end; at += 32) {
        h.add(x.read(M, at).mul(P2)).rotl(31).mul(P1);
      }
      h.store(acc, i);
    }
  },
  kernel: /* @__PURE__ */ xxh64Kernel(),
};

/** A round on an accumulator of zero. */
function round(word: U64): U64 {
  return word.mul(P2).rotl(31).mul(P1);
}

/** Step 6. */
export function avalanche64(acc: U64): U64 {
  return acc.xorShift(33).mul(P2).xorShift(29).mul(P3).xorShift(32);
}

/** Steps 3 to 6. */
function finalize(machine: Machine, digest: Uint8Array): void {
  const { words: acc, view, filled, position, wasm } = machine;
  const length = position + filled;
  if (wasm) {
    (wasm as Xxh64Exports).finish(0, filled, length);
    return h.read(view, 0).write(digest);
  }
  // Before the first stripe, the third accumulator is the seed.
  if (length < 32) h.load(acc, 2).add(P5);
  else {
    h.load(acc, 0).rotl(1).add(x.load(acc, 1).rotl(7));
    h.add(x.load(acc, 2).rotl(12)).add(x.load(acc, 3).rotl(18));
    for (let i = 0; i < 4; i++) h.xor(round(x.load(acc, i))).mul(P1).add(P4);
  }
  h.add(x.count(length));
  let at = 0;
  for (; at + 8 <= filled; at += 8) {
    h.xor(round(x.read(view, at))).rotl(27).mul(P1).add(P4);
  }
  for (; at + 4 <= filled; at += 4) {
    h.xor(x.of(view.getInt32(at, true), 0).mul(P1)).rotl(23).mul(P2).add(P3);
  }
  for (; at < filled; at++) {
    h.xor(x.of(view.getUint8(at), 0).mul(P5)).rotl(11).mul(P1);
  }
  avalanche64(h).write(digest);
}

function variant(seed: bigint): Algorithm {
  const { low, high } = new U64(seed);
  return checksum({
    name: "xxh64",
    digestSize: 8,
    compressor,
    initial: split64(
      [PRIME64_1 + PRIME64_2, PRIME64_2, 0n, -PRIME64_1]
        .map((start) => BigInt.asUintN(64, seed + start)),
    ),
    finalize,
    plain: {
      shortcuts(hasher, general: OneShot<bigint>) {
        /**
         * Hashes a message in one call to the kernel, and returns the view that
         * holds the hash. Returns nothing if the message is too long, or there
         * is no kernel.
         */
        function onKernel(message: Data): DataView | undefined {
          if (message.length > WHOLE_LIMIT) return;
          const { wasm, input, view } = hasher.machineFor(message.length);
          if (!wasm) return;
          (wasm as Xxh64Exports).whole(copyMessage(message, input), low, high);
          return view;
        }
        function value(data: unknown): bigint {
          if (arguments.length > 1) {
            refuseExtra("hash", arguments[1], arguments[2]);
          }
          const message = toData(data), view = onKernel(message);
          return view ? view.getBigUint64(0, true) : general.value(message);
        }
        function hex(data: unknown): string {
          if (arguments.length > 1) {
            refuseExtra("hash", arguments[1], arguments[2]);
          }
          const message = toData(data), view = onKernel(message);
          return view
            ? wordToHex(view.getInt32(4, true)) +
              wordToHex(view.getInt32(0, true))
            : general.hex(message);
        }
        return { value, hex };
      },
    },
  });
}

/** Describes XXH64 to the core. */
export function xxh64Algorithm(): Algorithm {
  return seeded(bigSeed, variant);
}
