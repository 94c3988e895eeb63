// When each engine is the fastest. `bench/suites/thresholds.ts` measures these.

/**
 * How many bytes a compression function hashes on `js` before it tries a faster
 * engine. Emitting a kernel, or loading `node:crypto`, costs about as much as
 * hashing this many with code that is still cold.
 */
export const WARM_UP = 1 << 16;

/** Each call counts as this many more bytes towards `WARM_UP`. */
export const CALL_COST = 128;

/**
 * Where arrays have no `toHex`, encoding a digest in hex takes as long as hashing
 * this many bytes. `native` returns hex at no extra cost.
 */
export const HEX_COST = 200;

/** Where there is no `wasm`, `native` beats `js` on messages longer than this. */
export const NATIVE_OVER_JS = 1024;
