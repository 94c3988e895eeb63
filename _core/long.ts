// Arrays of 2 GiB or more. Once V8's Maglev compiler has seen only short arrays in
// a function, it reads a `length` from 2^31 to 2^32 - 1 as negative there (Deno
// 2.9), and a loop over the bytes ends before it starts. So every array that can be
// this long, whether the caller's or ours, goes through `guardLength`.

/** The smallest length that is misread: 2^31. */
export const LONG = 2147483648;

/**
 * Its `length` is a getter, which Maglev reads correctly. Its subarrays have this
 * class too.
 */
class LongBytes extends Uint8Array<ArrayBufferLike> {
  override get length(): number {
    return this.byteLength;
  }
}

/** Returns the same bytes, in an array whose `length` can be trusted. */
export function guardLength(bytes: Uint8Array): Uint8Array {
  const size = bytes.byteLength;
  return size < LONG
    ? bytes
    : new LongBytes(bytes.buffer, bytes.byteOffset, size);
}
