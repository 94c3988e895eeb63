// The constants of SHA-1 (FIPS 180-4).

/** Section 5.3.1. */
// deno-fmt-ignore
export const INITIAL: readonly number[] = [
  0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0,
];

/** Section 4.2.1: one constant for every twenty steps. */
// deno-fmt-ignore
export const K: Int32Array = /* @__PURE__ */ Int32Array.of(
  0x5a827999, 0x6ed9eba1, 0x8f1bbcdc, 0xca62c1d6,
);
