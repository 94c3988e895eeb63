// RIPEMD-160 of a message that fits in one block, as nearly all of its messages
// do: a Bitcoin address is the RIPEMD-160 of a 32-byte digest.

import { copyMessage } from "../../_core/checksum.ts";
import type { Hasher } from "../../_core/hasher.ts";
import type { Data } from "../../_core/input.ts";
import { writeWords, writeZeros } from "../../_core/words.ts";
import { INITIAL } from "./constants.ts";
import { compress } from "./generated.ts";

/** A block of 64 bytes also holds the padding's marker and an 8-byte count. */
const MOST = 55;

/**
 * About 20% faster than the core's general path, whose calls are megamorphic. It
 * declines a secret, so that the core wipes it afterwards.
 */
export function hashShort(
  hasher: Hasher,
  data: Data,
  digest: Uint8Array,
): boolean {
  const { length } = data;
  if (length > MOST || hasher.secret || hasher.pinned === "native") {
    return false;
  }
  const { words, input, view, wasm } = hasher.machineFor(length);
  const size = copyMessage(data, input);
  // Text can have more bytes than code units.
  if (size > MOST) return false;
  writeZeros(view, size, 64);
  input[size] = 0x80;
  view.setInt32(56, 8 * size, true);
  for (let i = 0; i < 5; i++) words[i] = INITIAL[i];
  if (wasm) wasm.compress(0, 64, 0);
  else compress(words, view, 0, 64);
  writeWords(words, "le", digest);
  return true;
}
