/**
 * Anything that can be hashed. A string stands for its UTF-8 bytes, a view or
 * buffer for exactly its own bytes, and an array must hold integers from 0 to
 * 255.
 */
export type Input =
  | string
  | ArrayBufferView
  | ArrayBufferLike
  | readonly number[];

/**
 * Bytes that share their memory with nothing, so the caller may keep or change
 * them.
 */
export type Bytes = Uint8Array<ArrayBuffer>;

/**
 * The implementation that computes a digest: TypeScript, WebAssembly emitted at run
 * time, or the runtime's own `node:crypto`. All give the same digests.
 */
export type Engine = "js" | "wasm" | "native";

/** An encoding of bytes as text. `base64` is padded and `base64url` is not. */
export type Encoding = "hex" | "base64" | "base64url" | "latin1";

/** A message in progress. It is opaque: only the hash that made it can use it. */
export interface State {
  /** Marks the type, so that TypeScript accepts no other object as a state. */
  readonly [Symbol.toStringTag]: "HashState";
}

/** Options for {@linkcode Hash.create}. */
export interface CreateOptions {
  /**
   * Whether {@linkcode Hash.save} may be called on the state. A resumable state
   * never uses the `native` engine, which cannot export its state.
   *
   * @default {false}
   */
  resumable?: boolean;
}

/**
 * A hash function. Every algorithm has this shape, and no member uses `this`, so
 * each can be passed around as a function.
 *
 * @typeParam Params What {@linkcode Hash.with} accepts besides `engine`.
 */
export interface Hash<Params = unknown> {
  /** The algorithm's name, such as `"sha256"` or `"sha512-256"`. */
  readonly name: string;
  /** The size of a block in bytes, as HMAC uses it. */
  readonly blockSize: number;
  /** The size of a digest in bytes. */
  readonly digestSize: number;
  /**
   * Starts an empty message.
   *
   * @param options Whether the state can be saved.
   * @returns A state for {@linkcode Hash.update}.
   * @throws {TypeError} If an option is unknown or of the wrong type.
   */
  create(options?: CreateOptions): State;
  /**
   * Appends to a message. How the message is split into updates never changes the
   * digest.
   *
   * @param state A message in progress.
   * @param data Text, as UTF-8, or bytes.
   * @throws {TypeError} If `data` is not text or bytes, or the state is finished
   * or is another hash's.
   * @throws {RangeError} If the message would pass the hash's limit on length.
   */
  update(state: State, data: Input): void;
  /**
   * Ends a message. The state cannot be used afterwards.
   *
   * @param state A message in progress.
   * @returns The digest.
   * @throws {TypeError} If the state is finished, or is another hash's.
   */
  finish(state: State): Bytes;
  /**
   * Like {@linkcode Hash.finish}, but returns text.
   *
   * @param state A message in progress.
   * @param encoding How to encode the digest. The default is hex.
   * @returns The digest.
   * @throws {TypeError} If the encoding is unknown, or the state is finished or
   * is another hash's.
   */
  digest(state: State, encoding?: Encoding): string;
  /**
   * Hashes a whole message.
   *
   * @param data Text, as UTF-8, or bytes.
   * @returns The digest.
   * @throws {TypeError} If `data` is not text or bytes, or an extra argument
   * follows.
   */
  hash(data: Input): Bytes;
  /**
   * Hashes a whole message to text.
   *
   * @param data Text, as UTF-8, or bytes.
   * @returns The digest in lower-case hex.
   * @throws {TypeError} If `data` is not text or bytes, or an extra argument
   * follows.
   */
  hex(data: Input): string;
  /**
   * Hashes a whole message into an existing array, without allocating one.
   *
   * @param data Text, as UTF-8, or bytes.
   * @param target Where the digest goes. It may be the memory that `data` views.
   * @param offset Where in `target` the digest starts. The default is 0.
   * @throws {TypeError} If `data` is not text or bytes, or `target` is detached
   * or is not a `Uint8Array`.
   * @throws {RangeError} If the digest does not fit. `target` is left untouched.
   */
  hashInto(data: Input, target: Uint8Array, offset?: number): void;
  /**
   * Copies a state.
   *
   * @param state A message in progress.
   * @returns An independent copy.
   * @throws {TypeError} If the state is finished, or is another hash's.
   */
  clone(state: State): State;
  /**
   * Returns the length of a message so far, which is the offset to resume from.
   *
   * @param state A message in progress.
   * @returns The length in bytes.
   * @throws {TypeError} If the state is finished, or is another hash's.
   */
  bytesHashed(state: State): number;
  /**
   * Serializes a state so that every engine, runtime and later release can restore
   * it.
   *
   * @param state A message from `create({ resumable: true })`.
   * @returns Bytes that hold pieces of the input and, when the hash is keyed, a
   * secret.
   * @throws {TypeError} If the state is not resumable, is finished, or is another
   * hash's.
   * @throws {RangeError} If the parameters are too long to write.
   */
  save(state: State): Bytes;
  /**
   * Restores a saved state.
   *
   * @param saved What {@linkcode Hash.save} returned.
   * @returns A resumable state.
   * @throws {TypeError} If the bytes are damaged, or are another hash's.
   * @throws {RangeError} If their format needs a newer release.
   */
  restore(saved: ArrayBufferView | ArrayBufferLike): State;
  /**
   * Makes a variant of the hash.
   *
   * @param parameters The parameters to change. The others keep their values, and
   * so does `engine` if it is `undefined`.
   * @returns The variant.
   * @throws {TypeError} If the engine does not work here, or a parameter is
   * unknown or is `undefined`: it may be a key that was never set.
   * @throws {RangeError} If a parameter is out of its range.
   */
  with(parameters: Params & { engine?: Engine }): this;
  /**
   * Lists the engines that work here, and prepares each for use.
   *
   * @returns The engines that work in this runtime.
   */
  engines(): Engine[];
}

/**
 * A hash that is not cryptographic and whose digest is a number, written in
 * big-endian bytes.
 *
 * @typeParam Value `number` up to 32 bits, `bigint` above.
 * @typeParam Params What {@linkcode Hash.with} accepts besides `engine`.
 */
export interface Checksum<
  Value extends number | bigint = number | bigint,
  Params = unknown,
> extends Hash<Params> {
  /**
   * Hashes a whole message to a number.
   *
   * @param data Text, as UTF-8, or bytes.
   * @returns The checksum, unsigned.
   * @throws {TypeError} If `data` is not text or bytes, or an extra argument
   * follows.
   */
  value(data: Input): Value;
  /**
   * Like {@linkcode Hash.finish}, but returns a number.
   *
   * @param state A message in progress.
   * @returns The checksum, unsigned.
   * @throws {TypeError} If the state is finished, or is another hash's.
   */
  finishValue(state: State): Value;
}
