// What both engines of BLAKE3 agree on. Section numbers are those of its paper.

/** Section 2.1: the bytes in a leaf of the tree. */
export const CHUNK = 1024;

// Table 3: the flags that give a block's place in the tree.
export const CHUNK_START = 1;
export const CHUNK_END = 2;
export const PARENT = 4;
export const ROOT = 8;

// The chaining words. The first eight are the key.
/** The flag of the mode, which every block has. */
export const MODE = 8;
/** Two words for the index of the first chunk: zero, except in a part. */
export const FIRST = 9;
/** Sixteen words for the output of a node. They are zeros between updates. */
export const OUT = 12;
/**
 * Eight words for each bit of the count of chunks: the chaining value of a
 * subtree of that size where the bit is set, and zeros where it is not.
 */
export const STACK = 28;
/** Room for 43 subtrees, since a message has fewer than 2^53 bytes. */
export const WORD_COUNT = 372;
