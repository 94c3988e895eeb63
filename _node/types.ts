// The arguments of `node:crypto`, as users see them.

import type { NodeEncoding } from "./encodings.ts";

/** Options for `createHash`. Others go to the stream. */
export interface HashOptions {
  /** The size of the digest in bytes, for SHAKE and BLAKE3. */
  outputLength?: number;
  /** Makes the stream yield text. */
  encoding?: NodeEncoding;
}

/** Options for `createHmac`. Others go to the stream. */
export interface HmacOptions {
  /** The encoding of a key that is a string, and of the text that the stream yields. */
  encoding?: NodeEncoding;
}

/** A key: text, bytes, or a `KeyObject` or `CryptoKey` that is secret. */
export type HmacKey =
  | string
  | ArrayBufferView
  | ArrayBufferLike
  | { readonly type: string };

/** A class that can be called without `new` too, as those of Node can. */
export interface Constructor<Args extends unknown[], Instance> {
  /** Starts a message. */
  new (...args: Args): Instance;
  /** Starts a message. */
  (...args: Args): Instance;
}
