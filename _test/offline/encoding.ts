// The part of @std/encoding that the tests use, with its habits.
// @ts-nocheck Examples are type-checked, and adapters carry no types.

import { Buffer } from "node:buffer";

const BASE32 = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";

/**
 * The real encoders work in `data.slice()`, and transfer its buffer. The slice
 * of a `Buffer` is no copy, so a `Buffer` is detached, with all that shares its
 * memory. Node 20 has no `transfer`.
 */
function encoder(write) {
  return (data) => {
    const bytes = typeof data === "string"
      ? new TextEncoder().encode(data)
      : (data instanceof ArrayBuffer ? new Uint8Array(data) : data).slice();
    const text = write(Buffer.from(bytes));
    bytes.buffer.transfer?.();
    return text;
  };
}

function checked(text, pattern, isWhole) {
  if (!isWhole) throw new RangeError(`Cannot decode ${text.length} digits`);
  if (!pattern.test(text)) throw new TypeError(`Cannot decode "${text}"`);
  return text;
}

/** Cuts digits of `from` bits into digits of `to` bits, the last perhaps short. */
function regroup(digits, from, to) {
  return [...digits].map((digit) => digit.toString(2).padStart(from, "0"))
    .join("").match(new RegExp(`.{1,${to}}`, "g")) ?? [];
}

function base64Decoder(pattern) {
  return (text) => {
    checked(text, pattern, text.replace(/=+$/, "").length % 4 !== 1);
    return new Uint8Array(Buffer.from(text, "base64"));
  };
}

export const encodeHex = encoder((bytes) => bytes.toString("hex"));
export const encodeBase64 = encoder((bytes) => bytes.toString("base64"));
export const encodeBase64Url = encoder((bytes) => bytes.toString("base64url"));
export const encodeBase32 = encoder((bytes) =>
  regroup(bytes, 8, 5).map((bits) => BASE32[parseInt(bits.padEnd(5, "0"), 2)])
    .join("").padEnd(8 * Math.ceil(bytes.length / 5), "=")
);

export const decodeBase64 = base64Decoder(/^[A-Za-z\d+/]*={0,2}$/);
export const decodeBase64Url = base64Decoder(/^[\w-]*={0,2}$/);

export function decodeHex(text) {
  checked(text, /^[\da-f]*$/i, text.length % 2 === 0);
  return new Uint8Array(Buffer.from(text, "hex"));
}

export function decodeBase32(text) {
  if (text.length % 8) throw new TypeError("Cannot decode unpadded base32");
  const digits = text.replace(/={1,6}$/, "");
  checked(digits, /^[A-Z2-7]*$/, ![1, 3, 6].includes(digits.length % 8));
  const values = Array.from(digits, (digit) => BASE32.indexOf(digit));
  const bytes = regroup(values, 5, 8).filter((bits) => bits.length === 8);
  return Uint8Array.from(bytes, (bits) => parseInt(bits, 2));
}
