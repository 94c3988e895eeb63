// FNV-1a with 32 bits, for both `checksum/fnv.ts` and `lite.ts`.
//
// The prime is a literal in each loop. A bundler turns a named constant into a
// `var`, and reading that makes the loop about 30% slower.

/** Hashes a whole message, which is the first `length` bytes. */
export function fnv1aOfBytes(
  bytes: Uint8Array,
  basis: number,
  length = bytes.length,
): number {
  let h = basis | 0;
  for (let i = 0; i < length; i++) {
    h = Math.imul(h ^ bytes[i], 0x01000193);
  }
  return h;
}

/** Hashes a whole message without encoding it. Returns 0 unless it is ASCII. */
export function fnv1aOfAscii(text: string, basis: number): number {
  let h = basis | 0, allBits = 0;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    h = Math.imul(h ^ unit, 0x01000193);
    allBits |= unit;
  }
  return allBits > 127 ? 0 : h;
}
