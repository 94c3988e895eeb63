// The `native` engine: the runtime's own hashers.

import { type Data, pieceOf } from "./input.ts";
import { cryptoModule } from "./node_crypto.ts";
import { attempt, host } from "./runtime.ts";
import { fromHex, fromLatin1 } from "./text.ts";
import { writeUtf8 } from "./utf8.ts";

/** The part of `node:crypto`'s `Hash` that the core uses. */
export interface NativeState {
  update(data: Uint8Array): unknown;
  copy(): NativeState;
  digest(encoding: "hex"): string;
}

/** An algorithm that the runtime has. */
export interface Native {
  start(): NativeState;
  /** Hashes up to {@linkcode nativeLimit} code units or bytes to hex, in one call. */
  hex?(data: Data): string;
  /** Like `hex`, but writes the bytes of the digest into `digest`. */
  fill?(data: Data, digest: Uint8Array): void;
}

/** The longest string, in code units, that is encoded at once. */
const TEXT_PIECE = 1 << 14;

let utf8: Uint8Array | undefined;

/**
 * The longest input for one native call. Runtimes copy a string to encode it, and
 * throw on 2 GiB of bytes.
 */
export function nativeLimit(data: Data): number {
  return typeof data === "string" ? TEXT_PIECE : 1 << 30;
}

/** Appends input of any size to a native hasher, and returns its byte count. */
export function updateNative(state: NativeState, data: Data): number {
  let size = 0;
  for (let at = 0; at < data.length;) {
    let piece = pieceOf(data, at, nativeLimit(data));
    at += piece.length;
    if (typeof piece === "string") {
      utf8 ??= new Uint8Array(3 * TEXT_PIECE);
      piece = utf8.subarray(0, writeUtf8(piece, utf8, 0));
    }
    state.update(piece);
    size += piece.length;
    // The text may be a key.
    if (typeof data === "string") piece.fill(0);
  }
  return size;
}

/** Finds an algorithm in `node:crypto`. Each runtime lacks some. */
export function nodeCrypto(name: string): Native | undefined {
  return attempt(() => {
    const { createHash, hash } = cryptoModule()!;
    createHash(name).copy();
    // Runtimes return a string faster than a buffer. On Deno, hex is fastest.
    const encoding = host.Deno ? "hex" : "latin1";
    const read = host.Deno ? fromHex : fromLatin1;
    return {
      start: () => createHash(name),
      hex: hash && ((data) => hash(name, data, "hex")),
      fill: bunFill(name) ??
        (hash && ((data, digest) => read(hash(name, data, encoding), digest))),
    };
  });
}

/**
 * Bun can write a digest into an existing array. Its classes for single hashes,
 * such as `Bun.SHA256`, are faster than `CryptoHasher`.
 */
function bunFill(name: string): Native["fill"] {
  const general = host.Bun?.CryptoHasher;
  if (!general?.algorithms.includes(name)) return;
  return host.Bun![name.toUpperCase()]?.hash ??
    general.hash.bind(general, name);
}
