// The memory of an Argon2 task, in bytes. At address 0 are five words of input:
// the type, the version, the passes, the rows, and the blocks in a segment.
// `step(pass, slice, row, part)` computes one part of a segment.
//
// RFC 9106 arranges the blocks in "rows (lanes)" and columns. The code says rows,
// because in this library a lane is a SIMD lane.

/** The bytes in a block. */
export const BLOCK = 1024;

/** The blocks that one step computes. One address block has an entry for each. */
export const PART = 128;

/** A block that stays zero. */
export const ZERO = 1024;

/** The most rows that can be filled at once. Each has scratch of its own. */
export const MAX_PARALLEL = 32;
export const SCRATCH = 4096, SCRATCH_SIZE = 4096;

/**
 * Offsets in a row's scratch: the block that P permutes, the counter block that
 * addresses are made from, the address block, and a sink for prefetched words.
 */
export const Q = 0, COUNTER = 1024, ADDRESSES = 2048, READ = 3072;

/** The rows, one after another. */
export const MATRIX = SCRATCH + MAX_PARALLEL * SCRATCH_SIZE;
