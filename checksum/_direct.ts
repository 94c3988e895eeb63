// The direct path of the 32-bit checksums that are used for keys. Copying a short
// message into a machine takes longer than hashing it, so `value` and `hex` read
// it where it is.

import { wordToHex } from "../_core/checksum.ts";
import { refuseExtra, toData } from "../_core/input.ts";
import type { Plain } from "../_core/plain.ts";

/** The longest message that takes the direct path, in bytes or code units. */
const MAX_DIRECT = 64;

/**
 * Returns the capability that sends short messages to `ofBytes` and `ofAscii`.
 * Both return the checksum as a signed integer, which needs no allocation.
 * `ofAscii` returns 0 for text that is not ASCII, and the general path then takes
 * over. It does so for a true checksum of 0 too, and gives the same result.
 */
export function directPath(
  ofBytes: (bytes: Uint8Array, seed: number) => number,
  ofAscii: (text: string, seed: number) => number,
  seed: number,
): Plain {
  return {
    shortcuts(hasher, general) {
      if (hasher.pinned === "wasm") return;
      function value(input: unknown): number {
        if (arguments.length > 1) {
          refuseExtra("hash", arguments[1], arguments[2]);
        }
        if (typeof input === "string" && input.length <= MAX_DIRECT) {
          const sum = ofAscii(input, seed);
          if (sum !== 0) return sum >>> 0;
        }
        const data = toData(input);
        return typeof data !== "string" && data.length <= MAX_DIRECT
          ? ofBytes(data, seed) >>> 0
          : general.value(data) as number;
      }
      function hex(input: unknown): string {
        if (arguments.length > 1) {
          refuseExtra("hash", arguments[1], arguments[2]);
        }
        return wordToHex(value(input));
      }
      return { value, hex };
    },
  };
}
