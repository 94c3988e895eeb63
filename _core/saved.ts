// Encodes and decodes a saved state. docs/saved-state.md gives the format. Every
// later release must be able to read every version of it.

import type { Algorithm } from "./algorithm.ts";
import { withinCapacity } from "./capacity.ts";
import type { Hasher } from "./hasher.ts";
import { importMessage, type Message } from "./message.ts";
import { toLatin1 } from "./text.ts";
import { toBytes } from "./input.ts";
import { isHighSurrogate } from "./surrogates.ts";
import type { Bytes } from "./types.ts";

const MAGIC = 0x786873; // "xhs"
const VERSION = 1;
/**
 * The size of the header: magic and version, byte count, pending high surrogate,
 * and the size of the identity.
 */
const HEADER = 18;

/** Returns the name and parameters as text. Hashes with the same identity are equal. */
export function identityOf(algorithm: Algorithm): string {
  return withinCapacity(`describe the parameters of ${algorithm.name}`, () => {
    const parameters = Object.entries(algorithm.parameters?.() ?? {});
    return [algorithm.name, ...parameters].join(";");
  });
}

/** Encodes a message. `half` is the high surrogate that its text ends in, or "". */
export function pack(
  algorithm: Algorithm,
  message: Message,
  half: string,
): Bytes {
  const identity = toBytes(identityOf(algorithm));
  const contents = message.export();
  const end = HEADER + identity.length + contents.length;
  const saved = new Uint8Array(end + 4);
  const view = new DataView(saved.buffer);
  view.setUint32(0, MAGIC << 8 | VERSION);
  view.setBigUint64(4, BigInt(message.length), true);
  view.setUint16(12, half.charCodeAt(0), true);
  view.setUint32(14, identity.length, true);
  saved.set(identity, HEADER);
  saved.set(contents, HEADER + identity.length);
  view.setInt32(end, checkValueOf(saved, end), true);
  return saved;
}

/** Undoes {@linkcode pack}, or throws. */
export function unpack(hasher: Hasher, input: unknown): [Message, string] {
  const { name } = hasher.algorithm;
  const cannot = `Cannot restore ${name} state: `;
  if (typeof input === "string") {
    throw new TypeError(`${cannot}got a string, decode() it first`);
  }
  const saved = new Uint8Array(toBytes(input, "restore"));
  const view = new DataView(saved.buffer);
  const end = saved.length - 4;
  const damaged = `${cannot}the bytes are cut, changed or not from save()`;
  if (
    end < HEADER || view.getUint32(0) >> 8 !== MAGIC ||
    view.getInt32(end, true) !== checkValueOf(saved, end)
  ) throw new TypeError(damaged);
  if (saved[3] !== VERSION) {
    throw new RangeError(`${cannot}format ${saved[3]} needs a newer release`);
  }
  const contentsAt = HEADER + view.getUint32(14, true);
  const identity = toLatin1(saved.subarray(HEADER, contentsAt));
  if (identity !== toLatin1(toBytes(identityOf(hasher.algorithm)))) {
    throw new TypeError(cannot + mismatch(name, identity.split(";")[0]));
  }
  const length = Number(view.getBigUint64(4, true));
  const unit = view.getUint16(12, true);
  const message = contentsAt <= end && (!unit || isHighSurrogate(unit)) &&
    importMessage(hasher, length, saved.subarray(contentsAt, end));
  if (!message) throw new TypeError(damaged);
  return [message, unit ? String.fromCharCode(unit) : ""];
}

/** Explains why a state does not belong to a hash, without revealing a key. */
export function mismatch(name: string, stateName: string): string {
  return stateName === name
    ? "the state has other parameters or another key"
    : `the state belongs to ${stateName}`;
}

/**
 * The last four bytes of the format: a CRC-32 of all that is before them. It is
 * computed one bit at a time, because states are short and a table would add code.
 */
function checkValueOf(bytes: Uint8Array, end: number): number {
  let value = -1;
  for (let i = 0; i < end; i++) {
    value ^= bytes[i];
    for (let bit = 0; bit < 8; bit++) {
      value = value >>> 1 ^ -(value & 1) & 0xedb88320;
    }
  }
  return ~value;
}
