// The error for data that does not have the expected digest or size.

/**
 * The data was read to its end, and its digest or size is not the expected one.
 *
 * @example Tell a damaged download from any other failure
 * ```ts
 * import { MismatchError, verify } from "@x/hash/integrity";
 * import { assertRejects } from "@std/assert";
 *
 * const expected = "md5:900150983cd24fb0d6963f7d28e17f72";
 * await assertRejects(() => verify(new Blob(["abd"]), expected), MismatchError);
 * ```
 */
export class MismatchError extends Error {
  /** Always `"MismatchError"`. */
  override name = "MismatchError";
}
