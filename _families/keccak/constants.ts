// The constants of Keccak (FIPS 202).

/** Section 3.2.2: how far ρ rotates each word to the left. */
// deno-fmt-ignore
export const RHO: readonly number[] = [
   0,  1, 62, 28, 27,
  36, 44,  6, 55, 20,
   3, 10, 43, 25, 39,
  41, 45, 15, 21,  8,
  18,  2, 61, 56, 14,
];

/** Section 3.2.5: the 24 words that ι adds, each as its low and its high half. */
export const RC: Int32Array = /* @__PURE__ */ roundConstants();

function roundConstants(): Int32Array {
  const halves = new Int32Array(48);
  // Algorithm 5: the low bit of this shift register is rc(t), for each t in turn.
  let R = 1;
  for (let round = 0; round < 24; round++) {
    // Algorithm 6, step 3.
    for (let j = 0; j < 7; j++) {
      const bit = 2 ** j - 1;
      halves[2 * round + (bit >> 5)] |= (R & 1) << bit % 32;
      R = R << 1 ^ (R >> 7) * 0x171;
    }
  }
  return halves;
}
