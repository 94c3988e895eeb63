// Triple DES (FIPS 46-3), used only to decrypt keys, for which it was long
// OpenSSL's default. It runs once on a few kilobytes, so it uses plain arrays
// of bits and is not optimized.

// deno-fmt-ignore
const IP = [
  58, 50, 42, 34, 26, 18, 10, 2, 60, 52, 44, 36, 28, 20, 12, 4,
  62, 54, 46, 38, 30, 22, 14, 6, 64, 56, 48, 40, 32, 24, 16, 8,
  57, 49, 41, 33, 25, 17,  9, 1, 59, 51, 43, 35, 27, 19, 11, 3,
  61, 53, 45, 37, 29, 21, 13, 5, 63, 55, 47, 39, 31, 23, 15, 7,
];

// deno-fmt-ignore
const P = [
  16, 7, 20, 21, 29, 12, 28, 17,  1, 15, 23, 26,  5, 18, 31, 10,
   2, 8, 24, 14, 32, 27,  3,  9, 19, 13, 30,  6, 22, 11,  4, 25,
];

// deno-fmt-ignore
const PC1 = [
  57, 49, 41, 33, 25, 17,  9,  1, 58, 50, 42, 34, 26, 18,
  10,  2, 59, 51, 43, 35, 27, 19, 11,  3, 60, 52, 44, 36,
  63, 55, 47, 39, 31, 23, 15,  7, 62, 54, 46, 38, 30, 22,
  14,  6, 61, 53, 45, 37, 29, 21, 13,  5, 28, 20, 12,  4,
];

// deno-fmt-ignore
const PC2 = [
  14, 17, 11, 24,  1,  5,  3, 28, 15,  6, 21, 10,
  23, 19, 12,  4, 26,  8, 16,  7, 27, 20, 13,  2,
  41, 52, 31, 37, 47, 55, 30, 40, 51, 45, 33, 48,
  44, 49, 39, 56, 34, 53, 46, 42, 50, 36, 29, 32,
];

/** The total left rotation of the key's halves at each round. */
const ROTATIONS = [1, 2, 4, 6, 8, 10, 12, 14, 15, 17, 19, 21, 23, 25, 27, 28];

/** The eight S-boxes, each as four rows of sixteen hex digits. */
const S = [
  "e4d12fb83a6c59070f74e2d1a6cb953841e8d62bfc973a50fc8249175b3ea06d",
  "f18e6b34972dc05a3d47f28ec01a69b50e7ba4d158c6932fd8a13f42b67c05e9",
  "a09e63f51dc7b428d709346a285ecbf1d6498f30b12c5ae71ad069874fe3b52c",
  "7de3069a1285bc4fd8b56f03472c1ae9a690cb7df13e52843f06a1d8945bc72e",
  "2c417ab6853fd0e9eb2c47d150fa3986421bad78f9c5630eb8c71e2d6f09a453",
  "c1af92680d34e75baf427c9561de0b389ef528c3704a1db6432c95fabe17608d",
  "4b2ef08d3c975a61d0b7491ae35c2f8614bdc37eaf6805926bd814a7950fe23c",
  "d2846fb1a93e50c71fd8a374c56b0e927b419ce206adf35821e74a8dfc90356b",
];

/** Bit `position` of some bytes. The standard counts from 1, on the left. */
function bitOf(bytes: Uint8Array, position: number): number {
  return bytes[position - 1 >> 3] >> (-position & 7) & 1;
}

/** The sixteen round keys of one DES key. */
function schedule(key: Uint8Array): number[][] {
  return ROTATIONS.map((rotation) =>
    PC2.map((position) => {
      const half = position > 28 ? 28 : 0;
      return bitOf(key, PC1[half + (position - 1 + rotation) % 28]);
    })
  );
}

/** The cipher function: expansion, the round key, the S-boxes and P. */
function f(R: number[], K: number[]): number[] {
  const nibbles = S.map((box, i) => {
    let six = 0;
    for (let j = 0; j < 6; j++) {
      six = six << 1 | R[4 * i + j - 1 & 31] ^ K[6 * i + j];
    }
    return parseInt(box[six & 32 | (six & 1) << 4 | six >> 1 & 15], 16);
  });
  return P.map((position) => nibbles[position - 1 >> 2] >> (-position & 3) & 1);
}

/** Decrypts whole blocks of DES-EDE3-CBC, and leaves the padding on. */
export function decryptTripleDes(
  key: Uint8Array,
  iv: Uint8Array,
  input: Uint8Array,
): Uint8Array {
  const stages = [
    schedule(key.subarray(16)).reverse(),
    schedule(key.subarray(8)),
    schedule(key).reverse(),
  ];
  const output = new Uint8Array(input.length);
  for (let at = 0; at < input.length; at += 8) {
    const block = IP.map((position) => bitOf(input, 8 * at + position));
    let L = block.slice(0, 32), R = block.slice(32);
    for (const stage of stages) {
      for (const K of stage) [L, R] = [R, f(R, K).map((bit, i) => bit ^ L[i])];
      [L, R] = [R, L];
    }
    output.set(at ? input.subarray(at - 8, at) : iv, at);
    [...L, ...R].forEach((bit, i) => {
      output[at + (IP[i] - 1 >> 3)] ^= bit << (-IP[i] & 7);
    });
  }
  return output;
}
