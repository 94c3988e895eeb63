// A table-driven CRC of up to 32 bits. This file imports nothing, because
// `lite.ts` loads it alone.
//
// The register's bytes are kept in the order in which they are XORed with the
// message, as one little-endian word. So every CRC, reflected or not, processes
// a byte with the same step:
//
//   register = register >> 8 ^ table[register & 255 ^ byte]
//
// Table `k` holds the effect of a byte that is followed by `k` zero bytes. With
// several tables, one step processes several bytes ("slicing").

/** How many bytes one step processes. Each has its own table. */
export const SLICES = 16;

/** Makes the tables of a reflected CRC, one after another. */
export function crcTables(reflectedPoly: number): Int32Array {
  const T = new Int32Array(256 * SLICES);
  for (let i = 0; i < T.length; i++) {
    let r = i < 256 ? i : T[i - 256];
    for (let bit = 0; bit < 8; bit++) r = r >>> 1 ^ -(r & 1) & reflectedPoly;
    T[i] = r;
  }
  return T;
}

/** Returns the register `r` after `bytes`. */
export function updateCrc(
  T: Int32Array,
  r: number,
  bytes: Uint8Array,
): number {
  const end = bytes.length;
  let at = 0;
  // `| 0` lets V8 skip an overflow check, which would take 20% of the time.
  for (; at < end - 7; at = at + 8 | 0) {
    r = T[bytes[at + 7 | 0]] ^ T[256 | bytes[at + 6 | 0]] ^
      T[512 | bytes[at + 5 | 0]] ^ T[768 | bytes[at + 4 | 0]] ^
      T[1024 | bytes[at + 3 | 0] ^ r >>> 24] ^
      T[1280 | bytes[at + 2 | 0] ^ r >>> 16 & 255] ^
      T[1536 | bytes[at + 1 | 0] ^ r >>> 8 & 255] ^
      T[1792 | bytes[at] ^ r & 255];
  }
  for (; at < end; at++) r = r >>> 8 ^ T[bytes[at] ^ r & 255];
  return r;
}
