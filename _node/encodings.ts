// Node's encodings and Buffers, also where the runtime has neither.

import { equalBytes } from "../_core/compare.ts";
import { type Data, kindOf, toBytes } from "../_core/input.ts";
import { builtin } from "../_core/runtime.ts";
import { endsInHalf } from "../_core/surrogates.ts";
import { fromBase64, fromHex, toText } from "../_core/text.ts";
import type { Bytes } from "../_core/types.ts";
import { decodeUtf8 } from "../_utf8_decoder.ts";
import { allocateBuffer, type BufferClass } from "./buffer.ts";
import { invalidType, nodeError } from "./errors.ts";

/** The name of one of Node's encodings. */
export type NodeEncoding =
  | "ascii"
  | "base64"
  | "base64url"
  | "binary"
  | "hex"
  | "latin1"
  | "ucs2"
  | "ucs-2"
  | "utf8"
  | "utf-8"
  | "utf16le"
  | "utf-16le";

/** A `Buffer`. Where there is none, bytes with its `toString`, `equals` and `copy`. */
export type NodeBytes = typeof globalThis extends
  { Buffer: { alloc(size: number): infer NodeBuffer } } ? NodeBuffer
  : BareBytes & Bytes;

/**
 * The methods of `Buffer` that a digest still has where the runtime has no
 * `Buffer`.
 */
export interface BareBytes {
  /** Returns the bytes as text, in UTF-8 by default. */
  toString(encoding?: NodeEncoding, start?: number, end?: number): string;
  /** Returns a copy of some of the bytes. */
  slice(start?: number, end?: number): BareBytes & Bytes;
  /** Returns a view of some of the bytes. */
  subarray(start?: number, end?: number): BareBytes & Bytes;
  /** Returns whether `other` holds the same bytes. */
  equals(other: Uint8Array): boolean;
  /** Copies as many bytes as fit into `target`, and returns how many. */
  copy(target: Uint8Array, at?: number, start?: number, end?: number): number;
}

type Canonical =
  | "ascii"
  | "base64"
  | "base64url"
  | "hex"
  | "latin1"
  | "utf8"
  | "utf16le";

/** Returns the canonical name of an encoding, or `undefined` if Node lacks it. */
export function encodingOf(name: unknown): Canonical | undefined {
  if (typeof name !== "string") return;
  const lower = name.toLowerCase();
  switch (lower) {
    case "hex":
    case "base64":
    case "base64url":
    case "latin1":
    case "ascii":
      return lower;
    case "binary":
      return "latin1";
    case "utf8":
    case "utf-8":
      return "utf8";
    case "ucs2":
    case "ucs-2":
    case "utf16le":
    case "utf-16le":
      return "utf16le";
  }
}

/** Like {@linkcode encodingOf}, but throws Node's error for an unknown encoding. */
export function knownEncoding(action: string, name: unknown): Canonical {
  const encoding = encodingOf(name || "utf8");
  if (encoding) return encoding;
  throw nodeError(
    TypeError,
    "ERR_UNKNOWN_ENCODING",
    `Cannot ${action}: the encoding "${name}" is unknown`,
  );
}

/** Whether a value is a view or a buffer, of any realm. */
export function isBinary(value: unknown): boolean {
  return ArrayBuffer.isView(value) || kindOf(value).endsWith("ArrayBuffer");
}

/**
 * Checks the arguments of `update`, and returns bytes or UTF-8 text. Node encodes
 * each string alone, so text that ends in a high surrogate is returned as bytes,
 * and cannot pair up with the next update.
 */
export function readInput(
  action: string,
  data: unknown,
  inputEncoding?: unknown,
  argument = "data",
): Data {
  if (typeof data !== "string") {
    if (ArrayBuffer.isView(data)) return toBytes(data);
    const wanted = "a string, a Buffer, a typed array or a DataView";
    throw invalidType(action, argument, data, wanted);
  }
  const encoding = encodingOf(inputEncoding) ?? "utf8";
  if (encoding === "hex" && data.length % 2) {
    throw nodeError(
      TypeError,
      "ERR_INVALID_ARG_VALUE",
      `Cannot ${action}: ${data.length} hex digits do not make whole bytes`,
    );
  }
  return encoding === "utf8" && !endsInHalf(data)
    ? data
    : fromText(data, encoding);
}

/** Decodes text as `Buffer.from` does, which accepts malformed hex and base64. */
export function fromText(text: string, encoding: Canonical): Uint8Array {
  const buffer = builtin<{ Buffer: BufferClass }>("node:buffer");
  return buffer?.Buffer.from(text, encoding) ??
    fromTextWithoutBuffer(text, encoding);
}

function fromTextWithoutBuffer(text: string, encoding: Canonical): Uint8Array {
  if (encoding === "utf8") return toBytes(text);
  const width = encoding === "utf16le" ? 2 : 1;
  const units = new Uint8Array(width * text.length);
  for (let i = 0; i < units.length; i++) {
    units[i] = text.charCodeAt(i / width) >> 8 * (i % width);
  }
  if (encoding !== "hex" && !encoding.startsWith("base64")) return units;
  const low = toText(units, "latin1");
  if (encoding === "hex") {
    const bytes = new Uint8Array(low.search(/[^\da-f]|$/i) >> 1);
    fromHex(low, bytes);
    return bytes;
  }
  const digits = low.split("=", 1)[0].replace(/[^\w+/-]/g, "");
  const whole = digits.length % 4 === 1 ? digits.slice(0, -1) : digits;
  return fromBase64(whole);
}

function toNodeText(bytes: Uint8Array, encoding: Canonical): string {
  switch (encoding) {
    case "utf8":
      return decodeUtf8(toText(bytes, "latin1"), () => "\ufffd");
    case "ascii":
      return toText(bytes.map((byte) => byte & 127), "latin1");
    case "utf16le":
      return Array.from(
        { length: bytes.length >> 1 },
        (_, i) => String.fromCharCode(bytes[2 * i] | bytes[2 * i + 1] << 8),
      ).join("");
    default:
      return toText(bytes, encoding);
  }
}

/**
 * The fallback where there is no `Buffer`, with the methods that code calls on a
 * digest. It is a subclass so that `slice` and `subarray` keep those methods.
 */
class BareBuffer extends Uint8Array {
  override toString(encoding?: string, start?: number, end?: number): string {
    const known = knownEncoding("write bytes as text", encoding);
    return toNodeText(this.subarray(start, end), known);
  }

  equals(other: Uint8Array): boolean {
    return equalBytes(this, other);
  }

  copy(target: Uint8Array, at = 0, start?: number, end?: number): number {
    const piece = this.subarray(start, end)
      .subarray(0, Math.max(target.length - at, 0));
    if (piece.length > 0) target.set(piece, at);
    return piece.length;
  }
}

/** Returns text in an encoding that Node knows, and otherwise a new Buffer. */
export function writeOutput(
  bytes: Uint8Array,
  outputEncoding?: unknown,
): NodeBytes | string {
  const encoding = encodingOf(outputEncoding && `${outputEncoding}`);
  if (encoding) return toNodeText(bytes, encoding);
  const buffer = allocateBuffer(bytes.length) ?? new BareBuffer(bytes.length);
  buffer.set(bytes);
  return buffer as NodeBytes;
}
