/**
 * UUIDs of RFC 9562, as lower-case text. Use {@linkcode uuidV4} for a random
 * one, {@linkcode uuidV7} for one that sorts by time, and {@linkcode uuidV5}
 * for one that is derived from a name. Random bits come from
 * `crypto.getRandomValues`.
 *
 * ```ts
 * import { NAMESPACE_DNS, uuidV4, uuidV5, uuidV7 } from "@x/hash/random/uuid";
 * import { assert, assertEquals } from "@std/assert";
 *
 * assertEquals(uuidV4().length, 36);
 * assert(uuidV7() < uuidV7());
 * assertEquals(
 *   uuidV5(NAMESPACE_DNS, "www.example.com"),
 *   "2ed6657d-e927-568b-95e1-2665a8aea6a2",
 * );
 * ```
 *
 * @module
 */

import { checkOptions, describe, kindOf, refuseExtra } from "../_core/input.ts";
import { bytes, type Check, integer, unsigned } from "../_core/parameters.ts";
import { fromHex, toHex } from "../_core/text.ts";
import type { Bytes, Hash, Input } from "../_core/types.ts";
import { md5 } from "../md5.ts";
import { sha1 } from "../sha1.ts";
import { randomBytes } from "./bytes.ts";

export type { Bytes, Input };

/** The namespace of domain names. */
export const NAMESPACE_DNS = "6ba7b810-9dad-11d1-80b4-00c04fd430c8";
/** The namespace of URLs. */
export const NAMESPACE_URL = "6ba7b811-9dad-11d1-80b4-00c04fd430c8";
/** The namespace of ISO object identifiers. */
export const NAMESPACE_OID = "6ba7b812-9dad-11d1-80b4-00c04fd430c8";
/** The namespace of X.500 distinguished names. */
export const NAMESPACE_X500 = "6ba7b814-9dad-11d1-80b4-00c04fd430c8";

/** Options for {@linkcode uuidV1} and {@linkcode uuidV2}. */
export interface UuidV1Options {
  /** Steps of 100 ns since 1582-10-15 UTC, in 60 bits. By default, now. */
  timestamp?: bigint;
  /** 14 bits in version 1, and 6 bits in version 2. By default, random. */
  clockSequence?: number;
  /**
   * Six bytes. The default is random with the multicast bit set, so that it
   * cannot equal the address of a network card.
   */
  node?: Uint8Array;
}

/** Options for {@linkcode uuidV4}. */
export interface UuidV4Options {
  /**
   * Sixteen bytes to use instead of random ones. The version and the variant
   * overwrite six of their bits.
   */
  random?: Uint8Array;
}

/** Options for {@linkcode uuidV7}. */
export interface UuidV7Options {
  /** Milliseconds since 1970 UTC, in 48 bits. By default, now. */
  time?: number;
  /**
   * Ten bytes to use instead of random ones. The version and the variant
   * overwrite six of their bits.
   */
  random?: Uint8Array;
}

/** The Unix epoch as a version 1 timestamp. */
const UNIX_EPOCH = 122192928000000000n;
const POOL_SIZE = 4096;

let pool: Uint8Array | undefined;
let poolUsed = POOL_SIZE;
/** The last timestamp that was generated for version 1 or 2. */
let lastTimestamp = 0n;
/** The time and the counter of the last version 7 UUID made without options. */
let lastTime = 0;
let counter = 0;

/**
 * Makes a UUID of version 1, from the time and a node ID. The UUID reveals when
 * it was made. Prefer {@linkcode uuidV7}.
 *
 * @param options Values to use instead of the clock and random bits.
 * @returns The UUID.
 * @throws {TypeError} If an option is unknown, or of the wrong kind.
 * @throws {RangeError} If a value does not fit its field.
 *
 * @example The example of RFC 9562
 * ```ts
 * import { uuidV1 } from "@x/hash/random/uuid";
 * import { assertEquals } from "@std/assert";
 *
 * const uuid = uuidV1({
 *   timestamp: 0x1ec9414c232ab00n,
 *   clockSequence: 0x33c8,
 *   node: Uint8Array.of(0x9f, 0x6b, 0xde, 0xce, 0xd8, 0x46),
 * });
 * assertEquals(uuid, "c232ab00-9414-11ec-b3c8-9f6bdeced846");
 * ```
 */
export function uuidV1(options?: UuidV1Options): string {
  rejectOutputBuffer(arguments[1]);
  return format(timeBased(1, options), 1);
}

/**
 * Makes a UUID of version 2, from DCE 1.1: version 1 with a local identifier in
 * place of the low 32 bits of the time. With a fixed `node`, domain and local
 * ID, there are only 64 distinct UUIDs in every seven minutes.
 *
 * @param domain 0 for a person, 1 for a group, 2 for an organization; up to 255.
 * @param localId Such as a POSIX user or group ID, in 32 bits.
 * @param options Values to use instead of the clock and random bits.
 * @returns The UUID.
 * @throws {TypeError} If an option is unknown, or of the wrong kind.
 * @throws {RangeError} If a value does not fit its field.
 *
 * @example For user 1000
 * ```ts
 * import { uuidV2 } from "@x/hash/random/uuid";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(uuidV2(0, 1000).slice(0, 8), "000003e8");
 * ```
 */
export function uuidV2(
  domain: number,
  localId: number,
  options?: UuidV1Options,
): string {
  rejectOutputBuffer(arguments[3]);
  const uuid = timeBased(2, options);
  uuid[9] = integer(0, 255)(domain, `${errorPrefix(2)} the domain`);
  writeBigEndian(
    uuid,
    0,
    4,
    integer(0, 2 ** 32 - 1)(localId, `${errorPrefix(2)} the local ID`),
  );
  return format(uuid, 2);
}

/**
 * Makes the UUID of version 3 for a name, with MD5. Prefer {@linkcode uuidV5}.
 *
 * @param namespace A UUID as text, such as {@linkcode NAMESPACE_DNS}.
 * @param name The name. A string is encoded as UTF-8.
 * @returns The UUID, which is always the same for the same arguments.
 * @throws {SyntaxError} If the namespace is not a UUID.
 *
 * @example The example of RFC 9562
 * ```ts
 * import { NAMESPACE_DNS, uuidV3 } from "@x/hash/random/uuid";
 * import { assertEquals } from "@std/assert";
 *
 * const uuid = uuidV3(NAMESPACE_DNS, "www.example.com");
 * assertEquals(uuid, "5df41881-3aed-3515-88a7-2f4a814cf09e");
 * ```
 */
export function uuidV3(namespace: string, name: Input): string {
  rejectOutputBuffer(arguments[2]);
  return nameBased(3, md5, namespace, name);
}

/**
 * Makes a UUID of version 4, which has 122 random bits.
 *
 * @param options Bytes to use instead of random ones.
 * @returns The UUID.
 * @throws {TypeError} If an option is unknown, or of the wrong kind.
 * @throws {RangeError} If `random` is not sixteen bytes.
 *
 * @example Make one
 * ```ts
 * import { uuidV4 } from "@x/hash/random/uuid";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(uuidV4()[14], "4");
 * ```
 */
export function uuidV4(options?: UuidV4Options): string {
  rejectOutputBuffer(arguments[1]);
  // Browsers have `randomUUID` in secure contexts only.
  const uuid = options === undefined && globalThis.crypto?.randomUUID?.();
  if (uuid) return uuid;
  const option = optionReader(4, options, ["random"]);
  return format(option("random", bytesOfSize(16)) ?? entropy(), 4);
}

/**
 * Makes the UUID of version 5 for a name, with SHA-1.
 *
 * @param namespace A UUID as text, such as {@linkcode NAMESPACE_DNS}.
 * @param name The name. A string is encoded as UTF-8.
 * @returns The UUID, which is always the same for the same arguments.
 * @throws {SyntaxError} If the namespace is not a UUID.
 *
 * @example The example of RFC 9562
 * ```ts
 * import { NAMESPACE_DNS, uuidV5 } from "@x/hash/random/uuid";
 * import { assertEquals } from "@std/assert";
 *
 * const uuid = uuidV5(NAMESPACE_DNS, "www.example.com");
 * assertEquals(uuid, "2ed6657d-e927-568b-95e1-2665a8aea6a2");
 * ```
 */
export function uuidV5(namespace: string, name: Input): string {
  rejectOutputBuffer(arguments[2]);
  return nameBased(5, sha1, namespace, name);
}

/**
 * Makes a UUID of version 7, which starts with the time. Without options, each
 * UUID sorts after the previous one from the same thread, even if the clock
 * stops or goes back. The time is followed by a 26-bit counter with a random
 * start, and by 48 random bits.
 *
 * @param options Values to use instead of the clock and random bits.
 * @returns The UUID.
 * @throws {TypeError} If an option is unknown, or of the wrong kind.
 * @throws {RangeError} If a value does not fit its field.
 *
 * @example Start with a given time
 * ```ts
 * import { uuidV7 } from "@x/hash/random/uuid";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(uuidV7({ time: 0x017f22e279b0 }).slice(0, 15), "017f22e2-79b0-7");
 * ```
 */
export function uuidV7(options?: UuidV7Options): string {
  rejectOutputBuffer(arguments[1]);
  const option = optionReader(7, options, ["time", "random"]);
  const time = option("time", integer(0, 2 ** 48 - 1));
  const random = option("random", bytesOfSize(10));
  const uuid = entropy();
  const now = time ?? Date.now();
  if (random) uuid.set(random, 6);
  if (random || time !== undefined) writeBigEndian(uuid, 0, 6, now);
  else {
    if (now > lastTime || ++counter === 2 ** 26) {
      lastTime = Math.max(now, lastTime + 1);
      // Start the counter in the lower half of its range, so that it can be
      // incremented at least 2^25 times.
      counter = (uuid[0] << 24 | uuid[1] << 16 | uuid[2] << 8 | uuid[3]) >>> 7;
    }
    writeBigEndian(uuid, 0, 6, lastTime);
    writeBigEndian(uuid, 6, 2, counter >>> 14);
    writeBigEndian(uuid, 8, 2, counter);
  }
  return format(uuid, 7);
}

/**
 * Returns the bytes of a UUID of any version, in the order of its text.
 *
 * @param uuid Groups of 8, 4, 4, 4 and 12 hex digits in either case, with
 * hyphens between them.
 * @returns The sixteen bytes.
 * @throws {SyntaxError} If the text has another form.
 *
 * @example Read the version
 * ```ts
 * import { uuidToBytes, uuidV7 } from "@x/hash/random/uuid";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(uuidToBytes(uuidV7())[6] >> 4, 7);
 * ```
 */
export function uuidToBytes(uuid: string): Bytes {
  return parse(uuid, "Cannot read UUID: it");
}

function parse(text: unknown, what: string): Bytes {
  if (typeof text !== "string") {
    throw new TypeError(
      `${what} is ${describe(text)}, expected a UUID as text`,
    );
  }
  if (!/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text)) {
    throw new SyntaxError(
      `${what} is not 8-4-4-4-12 hex digits, such as "${NAMESPACE_DNS}"`,
    );
  }
  const uuid = new Uint8Array(16);
  fromHex(text.replaceAll("-", ""), uuid);
  return uuid;
}

function timeBased(version: 1 | 2, options?: UuidV1Options): Uint8Array {
  const option = optionReader(version, options, [
    "timestamp",
    "clockSequence",
    "node",
  ]);
  const sequence = option(
    "clockSequence",
    integer(0, version === 1 ? 16383 : 63),
  );
  const node = option("node", bytesOfSize(6));
  const timestamp = option("timestamp", readTimestamp) ?? nextTimestamp();
  const uuid = entropy();
  writeBigEndian(uuid, 0, 4, Number(timestamp & 0xffffffffn));
  writeBigEndian(uuid, 4, 2, Number(timestamp >> 32n));
  writeBigEndian(uuid, 6, 2, Number(timestamp >> 48n));
  if (sequence !== undefined) {
    writeBigEndian(uuid, 8, version === 1 ? 2 : 1, sequence);
  }
  if (node) uuid.set(node, 10);
  else uuid[10] |= 1;
  return uuid;
}

/**
 * Returns the time in steps of 100 ns. The clock only has milliseconds, so each
 * further call within a millisecond adds one step.
 */
function nextTimestamp(): bigint {
  const now = UNIX_EPOCH + 10000n * BigInt(Date.now());
  lastTimestamp = now > lastTimestamp ? now : lastTimestamp + 1n;
  return lastTimestamp;
}

function nameBased(
  version: 3 | 5,
  hash: Hash,
  namespace: string,
  name: Input,
): string {
  const state = hash.create();
  hash.update(
    state,
    parse(
      namespace,
      `${errorPrefix(version)} the namespace, which comes first,`,
    ),
  );
  hash.update(state, name);
  return format(hash.finish(state).subarray(0, 16), version);
}

/**
 * Returns sixteen random bytes. They are fetched in bulk, because each call of
 * `getRandomValues` takes microseconds.
 */
function entropy(): Uint8Array {
  if (poolUsed === POOL_SIZE) {
    pool = randomBytes(POOL_SIZE);
    poolUsed = 0;
  }
  poolUsed += 16;
  return pool!.subarray(poolUsed - 16, poolUsed);
}

/** Writes the low `size` bytes of a safe integer, big-endian. */
function writeBigEndian(
  uuid: Uint8Array,
  at: number,
  size: number,
  value: number,
): void {
  for (let i = size - 1; i >= 0; i--) {
    uuid[at + i] = value;
    value = Math.floor(value / 256);
  }
}

/** Sets the bits of the version and the variant, and writes the text. */
function format(uuid: Uint8Array, version: number): string {
  uuid[6] = version << 4 | uuid[6] & 0x0f;
  uuid[8] = 0x80 | uuid[8] & 0x3f;
  const hex = toHex(uuid);
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-${hex.slice(12, 16)}-${
    hex.slice(16, 20)
  }-${hex.slice(20)}`;
}

/**
 * Throws on an extra argument, which other libraries treat as an output buffer.
 * A number is allowed, because `Array.prototype.map` passes an index.
 */
function rejectOutputBuffer(extra: unknown): void {
  if (typeof extra === "number") return;
  refuseExtra("make UUID", extra, undefined, "use uuidToBytes() for bytes");
}

function errorPrefix(version: number): string {
  return `Cannot make UUID of version ${version}:`;
}

/**
 * Checks the option names, and returns a function that validates one option.
 */
function optionReader(
  version: number,
  options: object | undefined,
  known: string[],
) {
  checkOptions(`make UUID of version ${version}`, options, known);
  return <Value>(key: string, check: Check<Value>): Value | undefined => {
    const value = (options as Record<string, unknown> | undefined)?.[key];
    return value === undefined
      ? value
      : check(value, `${errorPrefix(version)} "${key}"`);
  };
}

/**
 * Accepts only a bigint. A number is most likely `Date.now()`, which as a
 * timestamp would fall in the year 1582.
 */
function readTimestamp(value: unknown, what: string): bigint {
  if (typeof value === "bigint") return unsigned(60)(value, what);
  throw new TypeError(
    `${what} is ${
      kindOf(value)
    }, expected a bigint of 100 ns steps since 1582-10-15`,
  );
}

/**
 * Returns a check for exactly `size` bytes. It rejects a string, which is most
 * likely hex and must not be read as UTF-8.
 */
function bytesOfSize(size: number): Check<Uint8Array> {
  return (value, what) => {
    if (typeof value !== "string") return bytes(size)(value, what);
    throw new TypeError(
      `${what} is String, expected ${size} bytes from decode()`,
    );
  };
}
