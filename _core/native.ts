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
  /** Hashes up to {@linkcode nativeLimit} units or bytes in one quick call. */
  hex?(data: Data): string;
  /** The same, straight into `digest`. */
  fill?(data: Data, digest: Uint8Array): void;
}

/** The longest string, in code units, that is encoded at once. */
const TEXT_PIECE = 1 << 14;

let utf8: Uint8Array | undefined;

/** The most to pass in one call: runtimes copy strings, and refuse 2 GiB. */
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
    // Runtimes make a string sooner than a buffer, and Deno hex soonest.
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

/** Bun writes a digest in place, soonest where the hash has a class of its own. */
function bunFill(name: string): Native["fill"] {
  const general = host.Bun?.CryptoHasher;
  if (!general?.algorithms.includes(name)) return;
  return host.Bun![name.toUpperCase()]?.hash ??
    general.hash.bind(general, name);
}
