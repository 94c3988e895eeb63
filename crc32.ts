/**
 * CRC-32, the checksum of ZIP, gzip, PNG and Ethernet, and CRC-32C, that of
 * iSCSI, ext4 and cloud storage. They catch accidents, not attackers: against
 * those, use SHA-256. `@x/hash/checksum/crc` has every other CRC.
 *
 * ```ts
 * import { crc32, crc32c } from "@x/hash/crc32";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(crc32.value("123456789"), 3421780262);
 * assertEquals(crc32.hex("n165"), "00bb85dd");
 * assertEquals(crc32c.hex("123456789"), "e3069283");
 * ```
 *
 * The algorithm is in `_families/crc/tables.ts`.
 *
 * @module
 */

import { asNumber, wordToHex, writeNumber } from "./_core/checksum.ts";
import { type CombinableChecksum, defineCombinable } from "./_core/combine.ts";
import { type Data, refuseExtra, toData } from "./_core/input.ts";
import { type Native, nativeLimit, type NativeState } from "./_core/native.ts";
import { attempt, builtin } from "./_core/runtime.ts";
import { type CrcTuning, isDirect, narrowCrc } from "./_families/crc/narrow.ts";
import { updateCrc } from "./_families/crc/tables.ts";

export type { CombinableChecksum };

interface ZlibCrc32 extends Native {
  extend(data: Data, value: number): number;
}

/** Finds `crc32` in `node:zlib`, which has it from Node 20.15. */
function zlibCrc32(): ZlibCrc32 | undefined {
  return attempt(() => {
    const extend = builtin<{ crc32: ZlibCrc32["extend"] }>("node:zlib")!.crc32;
    // In some runtimes the function is a stub that throws.
    extend(new Uint8Array(1), 0);
    const from = (value: number): NativeState => ({
      update: (data) => value = extend(data, value),
      copy: () => from(value),
      digest: () => wordToHex(value),
    });
    return {
      start: () => from(0),
      fill: (data, digest) => writeNumber(digest, extend(data, 0)),
      extend,
    };
  });
}

function variant(
  name: string,
  poly: bigint,
  tuning: CrcTuning,
): CombinableChecksum<number> {
  const ones = 0xffffffffn, refIn = true, refOut = true;
  const model = { width: 32, poly, init: ones, refIn, refOut, xorOut: ones };
  return defineCombinable(narrowCrc(name, model, tuning), asNumber);
}

/**
 * CRC-32 as zlib computes it (RFC 1952), also called CRC-32/ISO-HDLC. It
 * catches accidents in ZIP, gzip and PNG files. Not cryptographic.
 */
export const crc32: CombinableChecksum<number> = /* @__PURE__ */ variant(
  "crc32",
  0x04c11db7n,
  {
    multiple: [300, 155, 117, 89, 0],
    native: zlibCrc32,
    nativeFrom: { deno: 64, bun: 0 },
    ownValue: (T, shared, hasher) =>
      function value(data) {
        if (arguments.length > 1) {
          refuseExtra("hash", arguments[1], arguments[2]);
        }
        const bytes = toData(data);
        if (isDirect(T, bytes)) return ~updateCrc(T, -1, bytes) >>> 0;
        const zlib = hasher.nativeFor(bytes.length) as ZlibCrc32 | null;
        return zlib && bytes.length <= nativeLimit(bytes)
          ? zlib.extend(bytes, 0)
          : shared(bytes);
      },
  },
);

/**
 * CRC-32C, with Castagnoli's polynomial (RFC 3720), also called CRC-32/ISCSI.
 * It catches accidents in storage, as for S3 and Google Cloud. Not
 * cryptographic.
 */
export const crc32c: CombinableChecksum<number> = /* @__PURE__ */ variant(
  "crc32c",
  0x1edc6f41n,
  {
    multiple: [209, 144, 54, 39, 14, 0],
    // This repeats the function of `crc32` on purpose: see
    // `CrcTuning.ownValue`.
    ownValue: (T, shared) =>
      function value(data) {
        if (arguments.length > 1) {
          refuseExtra("hash", arguments[1], arguments[2]);
        }
        const bytes = toData(data);
        return isDirect(T, bytes)
          ? ~updateCrc(T, -1, bytes) >>> 0
          : shared(bytes);
      },
  },
);
