// When each engine is the fastest. `bench/suites/thresholds.ts` measures these.

/**
 * The bytes that a compression function sees before it leaves the `js` engine.
 * Emitting a kernel, or loading `node:crypto`, costs about as much as hashing
 * this many with code that is still cold.
 */
export const WARM_UP = 1 << 16;

/** What one call adds to the warm-up, however short its input. */
export const CALL_COST = 128;

/**
 * What to write a digest in hex adds to a message, where arrays have no `toHex`.
 * `native` does it free.
 */
export const HEX_COST = 200;

/** Where there is no `wasm`, `native` beats `js` on messages longer than this. */
export const NATIVE_OVER_JS = 1024;
