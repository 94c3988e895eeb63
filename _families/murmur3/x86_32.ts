// MurmurHash3_x86_32, for both `checksum/murmur3.ts` and `lite.ts`. Results are
// signed integers.
//
// Text and bytes have a loop each. One loop for both is half as fast once it has
// seen both types.

/** Scrambles a word of input. */
function scramble(k: number): number {
  k = Math.imul(k, 0xcc9e2d51);
  return Math.imul(k << 15 | k >>> 17, 0x1b873593);
}

/** Mixes the little-endian word `k` into the hash `h`. */
export function mixWord(h: number, k: number): number {
  h ^= scramble(k);
  return Math.imul(h << 13 | h >>> 19, 5) + (0xe6546b64 | 0) | 0;
}

/**
 * Mixes in `tail`, which holds the last `length % 4` bytes, and the length. Then
 * applies the final mix, which the designer calls `fmix32`.
 */
export function finish(h: number, tail: number, length: number): number {
  h ^= scramble(tail) ^ length;
  h = Math.imul(h ^ h >>> 16, 0x85ebca6b);
  h = Math.imul(h ^ h >>> 13, 0xc2b2ae35);
  return h ^ h >>> 16;
}

/** Hashes a whole message, which is the first `length` bytes. */
export function murmur3OfBytes(
  bytes: Uint8Array,
  seed: number,
  length = bytes.length,
): number {
  let h = seed | 0, at = 0, tail = 0;
  for (; at < length - 3; at += 4) {
    h = mixWord(
      h,
      bytes[at] | bytes[at + 1] << 8 | bytes[at + 2] << 16 |
        bytes[at + 3] << 24,
    );
  }
  for (let i = length; i > at;) tail = tail << 8 | bytes[--i];
  return finish(h, tail, length);
}

/** Hashes a whole message without encoding it. Returns 0 unless it is ASCII. */
export function murmur3OfAscii(text: string, seed: number): number {
  const { length } = text;
  let h = seed | 0, at = 0, tail = 0;
  for (; at < length - 3; at += 4) {
    const a = text.charCodeAt(at), b = text.charCodeAt(at + 1);
    const c = text.charCodeAt(at + 2), d = text.charCodeAt(at + 3);
    if ((a | b | c | d) > 127) return 0;
    h = mixWord(h, a | b << 8 | c << 16 | d << 24);
  }
  for (let i = length; i > at;) {
    const unit = text.charCodeAt(--i);
    if (unit > 127) return 0;
    tail = tail << 8 | unit;
  }
  return finish(h, tail, length);
}
