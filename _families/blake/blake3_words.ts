// The flags of BLAKE3, and the layout of its state, which the `js` and `wasm`
// engines share. Section numbers are those of its paper.

/** Section 2.1: the bytes in a leaf of the tree. */
export const CHUNK = 1024;

// Table 3: the flags that give a block's place in the tree.
export const CHUNK_START = 1;
export const CHUNK_END = 2;
export const PARENT = 4;
export const ROOT = 8;

// Indexes into the chaining words. The first eight words are the key.
/** The mode's flag, which is set on every block. */
export const MODE = 8;
/**
 * Two words for the index of the first chunk. It is zero unless this state
 * hashes one part of a larger message.
 */
export const FIRST = 9;
/** Sixteen words for the output of a node. They are zeros between updates. */
export const OUT = 12;
/**
 * The stack of subtrees, with eight words for each bit of the chunk count. If
 * the bit is set, they hold the chaining value of a subtree of that size. If
 * not, they are zeros.
 */
export const STACK = 28;
/** Room for 43 subtrees, since a message has fewer than 2^53 bytes. */
export const WORD_COUNT = 372;
