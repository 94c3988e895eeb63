/**
 * BLAKE3, in its three modes: a hash, a keyed hash, and key derivation. It is
 * the fastest cryptographic hash where the runtime offers none of its own.
 *
 * ```ts
 * import { blake3 } from "@x/hash/blake3";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(blake3.hex("").slice(0, 16), "af1349b9f5f9a1a6");
 *
 * const context = "example.com 2026-01-01 session tokens";
 * const key = blake3.with({ context }).hash("secret key material");
 * const tag = blake3.with({ key, digestSize: 16 }).hash("message");
 * assertEquals(tag.length, 16);
 *
 * const output = blake3.finishReader(blake3.create());
 * assertEquals(output.read(2), Uint8Array.of(0xaf, 0x13));
 * assertEquals(output.read(2), Uint8Array.of(0x49, 0xb9));
 * ```
 *
 * Its compression function is in `_families/blake/rounds.ts`, and its tree is in
 * `_families/blake/blake3_tree.ts`.
 *
 * @module
 */

import { Hasher } from "./_core/hasher.ts";
import {
  bytes,
  integer,
  MAX_PARAMETER,
  parameterized,
} from "./_core/parameters.ts";
import type { Algorithm } from "./_core/algorithm.ts";
import type { Input } from "./_core/types.ts";
import { type ExtendableHash, MAX_OUTPUT, toExtendable } from "./_core/xof.ts";
import {
  compressor,
  conclude,
  finalize,
  hashShort,
  squeeze,
  subtrees,
} from "./_families/blake/blake3_tree.ts";
import { MODE, OUT } from "./_families/blake/blake3_words.ts";
import { IV32 } from "./_families/blake/constants.ts";

/** What `with` accepts on {@linkcode blake3}. */
export interface Blake3Parameters {
  /**
   * From 1 to 2^27 bytes. A shorter digest is the start of a longer one.
   *
   * @default {32}
   */
  digestSize?: number;
  /** Exactly 32 secret bytes, which make the hash an authentication code. */
  key?: Input;
  /**
   * Makes the hash derive a key from the message, which must be a strong secret and
   * not a password. Use a fixed string that no other purpose has. It cannot be
   * combined with `key`.
   */
  context?: Input;
}

// Section numbers are those of the BLAKE3 paper. Table 3 has these flags.
const KEYED_HASH = 16;
const DERIVE_KEY_CONTEXT = 32;
const DERIVE_KEY_MATERIAL = 64;

/** Section 2.3: a mode is a flag, and a key that replaces the IV. */
function inMode(
  mode: number,
  digestSize: number,
  key?: Uint8Array,
): Algorithm {
  const initial = new Int32Array(OUT);
  if (key) key.forEach((byte, i) => initial[i >> 2] |= byte << 8 * i);
  else initial.set(IV32);
  initial[MODE] = mode;
  return {
    name: "blake3",
    blockSize: 64,
    digestSize,
    compressor,
    initial,
    secret: !!key,
    finalize,
    plain: {
      hashShort,
      xof: { conclude, squeeze },
      tree: subtrees(initial, !!key),
    },
  };
}

/** The parameters, checked. */
interface Values {
  digestSize: number;
  key: Uint8Array | undefined;
  context: Uint8Array | undefined;
}

function make({ digestSize, key, context }: Values): Algorithm {
  if (!context) return inMode(key ? KEYED_HASH : 0, digestSize, key);
  if (key) {
    throw new TypeError(
      'Cannot configure blake3: got both "key" and "context", give one and hash the key material as the message',
    );
  }
  const contextKey = new Uint8Array(32);
  new Hasher(inMode(DERIVE_KEY_CONTEXT, 32)).hash(context, contextKey);
  return inMode(DERIVE_KEY_MATERIAL, digestSize, contextKey);
}

/**
 * BLAKE3, a sound hash for large files, keyed hashing and key derivation. Its
 * digest has 32 bytes by default.
 */
export const blake3: ExtendableHash<Blake3Parameters> =
  /* @__PURE__ */ toExtendable(
    /* @__PURE__ */ new Hasher(
      /* @__PURE__ */ parameterized<Values, Algorithm>({
        digestSize: [32, /* @__PURE__ */ integer(1, MAX_OUTPUT)],
        key: [undefined, /* @__PURE__ */ bytes(32)],
        context: [undefined, /* @__PURE__ */ bytes(0, MAX_PARAMETER)],
      }, make),
    ),
  );
