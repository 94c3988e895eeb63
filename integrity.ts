/**
 * Checks data against its published digest. {@linkcode verify} takes the digest
 * as it was published: in hex or base64, as an integrity string or
 * `Content-Digest`, in a checksum list, or in text pasted from a download page.
 *
 * ```ts
 * import { MismatchError, verify } from "@x/hash/integrity";
 * import { assertEquals, assertRejects } from "@std/assert";
 *
 * const expected = "sha256-ungWv48Bz+pBQUDeXa4iI7ADYaOWF3qctBD/YfIAFa0=";
 * assertEquals(await verify(new Response("abc"), expected), { algorithm: "sha256" });
 * await assertRejects(() => verify(new Response("abd"), expected), MismatchError);
 * await assertRejects(() => verify(new Response("abc"), "sha256-?"), SyntaxError);
 * ```
 *
 * @module
 */

import { hasherOf } from "./_core/hash.ts";
import {
  checkOptions,
  kindOf,
  refuseAfterOptions,
  refuseExtra,
  toBytes,
} from "./_core/input.ts";
import type { Bytes, Hash } from "./_core/types.ts";
import { readOptions } from "./_async/watch.ts";
import { readChoices } from "./_integrity/choices.ts";
import { entriesOf } from "./_integrity/entries.ts";
import { integrityOf, whyNoIntegrity } from "./_integrity/sri.ts";
import { verifySource } from "./_integrity/verify.ts";
import type { Source, StreamOptions } from "./_stream/types.ts";

export { MismatchError } from "./_integrity/mismatch.ts";

/** Options for {@linkcode parseChecksums}. */
export interface ParseOptions {
  /**
   * The algorithms to insist on, as hashes or by their names. Nothing else is
   * tried for a digest of their size that has no label. In an integrity string
   * or `Content-Digest`, they are checked as well as the strongest hash.
   */
  algorithms?: readonly (string | Hash)[];
}

/** Options for {@linkcode verify}. */
export interface VerifyOptions extends ParseOptions, StreamOptions {
  /**
   * Which line of a list is the file's. Two names match if one path is the end of
   * the other, and an exact match wins. Without it, a list of several files goes
   * by the name of a `File`.
   */
  name?: string;
}

/** One digest in a checksum list. */
export interface ChecksumEntry {
  /** The name of the file, as listed. A digest that stands alone has none. */
  name?: string;
  /**
   * The algorithm that its tag names. With no tag, those of its size, the
   * likeliest first.
   */
  algorithms: string[];
  /** The digest. */
  digest: Bytes;
  /** The size of the file in bytes, where the list gives it. */
  size?: number;
}

/**
 * Checks a source against what was published for it. It never resolves to
 * `false`, so a forgotten `await` cannot pass for a match.
 *
 * Every digest that the text gives for the file must match. Only those that a
 * standard passes over, such as the weaker ones of an integrity string, need not.
 *
 * A digest with a label is checked with that algorithm only. Without a label,
 * each cryptographic algorithm of the digest's length is tried: bytes and a
 * `Blob` are read again if the usual one fails, and any other source goes through
 * all of them at once, which is several times slower.
 *
 * @example Find a file's line in a list
 * ```ts
 * import { verify } from "@x/hash/integrity";
 * import { assertEquals } from "@std/assert";
 *
 * const list = `MD5 (a.iso) = 900150983cd24fb0d6963f7d28e17f72
 * MD5 (b.iso) = d41d8cd98f00b204e9800998ecf8427e`;
 * const result = await verify(new Blob(["abc"]), list, { name: "a.iso" });
 * assertEquals(result, { algorithm: "md5" });
 * ```
 *
 * @param source What to read. A string, and a `Response` that is not `ok`, are
 * refused.
 * @param expected A digest however it is written, an integrity string, a
 * `Content-Digest`, a checksum list, or prose that holds digests.
 * @param options The file's name, the algorithms to insist on, a signal and a
 * progress callback, which starts again from 0 in a second pass.
 * @returns The algorithm that matched: the strongest, if there were several.
 * @throws {MismatchError} If the source has another digest or size.
 * @throws {SyntaxError} If `expected` cannot be read, has no line for the file,
 * has no digest of the `algorithms`, or has only a checksum that they do not
 * name. The source is then left unread.
 * @throws {TypeError} If an argument is of the wrong kind, or if a
 * `Content-Digest` does not match a `Response` that `fetch` has decompressed.
 */
export async function verify(
  source: Source,
  expected: string,
  options?: VerifyOptions,
): Promise<{ algorithm: string }> {
  const action = "verify";
  refuseAfterOptions(action, arguments[3]);
  const checked = readOptions(action, options, ["name", "algorithms"]);
  const { name, signal, onProgress } = checked;
  checkText("the expected value", expected);
  if (name !== undefined) checkText('"name"', name);
  const choices = readChoices(action, checked.algorithms);
  const algorithm = await verifySource(source, expected, name, choices, {
    signal,
    onProgress,
  });
  return { algorithm };
}

/**
 * Writes a digest as an integrity string, for the `integrity` attribute of a
 * script or a style sheet.
 *
 * @example Subresource Integrity
 * ```ts
 * import { toIntegrity } from "@x/hash/integrity";
 * import { sha384 } from "@x/hash/sha512";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(
 *   toIntegrity(sha384, sha384.hash("alert(1)")),
 *   "sha384-HT2E9NfWiuQ/w1PRai+hTyqW16NIoCGA/m8VQDUopfAtcz6YQjtsMmQd5uRbVDpW",
 * );
 * ```
 *
 * @param hash SHA-256, SHA-384 or SHA-512.
 * @param digest A digest of that hash, and not the data.
 * @returns The name of the hash, a dash, and the digest in base64.
 * @throws {TypeError} If the hash is another, since browsers would then check
 * nothing, or if the digest is not bytes.
 * @throws {RangeError} If the digest has the wrong size.
 */
export function toIntegrity(hash: Hash, digest: Uint8Array): string {
  const action = "write integrity string";
  refuseExtra(action, arguments[2], undefined, "give one hash and its digest");
  hasherOf(hash, action);
  const cause = kindOf(digest) === "Uint8Array"
    ? whyNoIntegrity(hash)
    : `the digest is ${kindOf(digest)}, expected the bytes from hash()`;
  if (cause) throw new TypeError(`Cannot ${action}: ${cause}`);
  const bytes = toBytes(digest, action);
  if (bytes.length === hash.digestSize) return integrityOf(hash, bytes);
  throw new RangeError(
    `Cannot ${action}: the digest has ${bytes.length} bytes, and one of ${hash.name} has ${hash.digestSize}`,
  );
}

/**
 * Reads a checksum list, in any format that {@linkcode verify} takes but prose.
 * Lines are read as the result is iterated, which can be done more than once. A
 * line that starts with `#` or `;` is always a comment here.
 *
 * @example List what a release promises
 * ```ts
 * import { parseChecksums } from "@x/hash/integrity";
 * import { assertEquals } from "@std/assert";
 *
 * const [entry] = parseChecksums("900150983cd24fb0d6963f7d28e17f72  a.iso\n");
 * assertEquals([entry.name, entry.algorithms[0]], ["a.iso", "md5"]);
 * ```
 *
 * @param list The text, or its bytes in UTF-8 or UTF-16, which are read in place.
 * @param options The algorithms to insist on. One that `@x/hash/registry` lacks
 * has to be given as a hash.
 * @returns An entry for each digest. A tag that `@x/hash/registry` lacks is
 * passed on in lower case, unchecked.
 * @throws {SyntaxError} While it is iterated: at a line that cannot be read, or
 * at the end of a list with no digest.
 * @throws {TypeError} If an argument is of the wrong kind.
 */
export function parseChecksums(
  list: string | Uint8Array,
  options?: ParseOptions,
): Iterable<ChecksumEntry> {
  const action = "parse checksums";
  refuseAfterOptions(action, arguments[2]);
  checkOptions(action, options, ["algorithms"]);
  if (typeof list !== "string" && kindOf(list) !== "Uint8Array") {
    throw new TypeError(
      `Cannot ${action}: the list is ${
        kindOf(list)
      }, expected a string or a Uint8Array`,
    );
  }
  const text = typeof list === "string" ? list : toBytes(list, action);
  const clues = readChoices(action, options?.algorithms).clues();
  return { [Symbol.iterator]: () => entriesOf(text, clues) };
}

function checkText(subject: string, text: unknown): void {
  if (typeof text === "string") return;
  const advice = kindOf(text) === "Promise"
    ? "await it first"
    : "expected a string";
  throw new TypeError(
    `Cannot verify: ${subject} is ${kindOf(text)}, ${advice}`,
  );
}
