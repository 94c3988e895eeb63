// A CRC of up to 32 bits by tables, with nothing else: `lite.ts` loads only this.
//
// The register is kept as bytes in the order in which they meet the message, and
// those as a little-endian word. So reflected or not, every CRC takes a byte by
//
//   register = register >> 8 ^ table[register & 255 ^ byte]
//
// Table `k` has the entries of that table after `k` more zero bytes, which lets
// one step take several bytes.

/** The bytes in one step, each of which has a table. */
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
  // `| 0` spares V8 a check for overflow, which is a fifth of the time.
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
