// Run by `overflow_test.ts`, in a process where nothing has been used yet.

import { adler32 } from "../../checksum/adler.ts";
import { rollingBuzhash } from "../../checksum/buzhash.ts";
import { crc } from "../../checksum/crc.ts";
import { murmur2 } from "../../checksum/murmur.ts";
import { crc32, crc32c } from "../../crc32.ts";
import { xxh32, xxh64 } from "../../xxhash.ts";

let overflows = 0;

/** Calls `use` with a little more stack each time, until it returns. */
function nearOverflow(use) {
  try {
    return `${nearOverflow(use)}`;
  } catch (error) {
    if (!/stack/i.test(`${error}`)) throw error;
    overflows++;
    return use().toString(16);
  }
}

const bytes = (text) => Uint8Array.from(text, (c) => c.charCodeAt(0));
const [digits, abc] = [bytes("123456789"), bytes("abc")];
const found = [
  () => crc32.value(digits),
  () => crc32c.extend(crc32c.value("1234"), "56789"),
  () => crc("CRC-64/XZ").extend(0n, digits),
  () => crc("CRC-16/XMODEM").value(digits),
  () => adler32.extend(1, digits),
  () => xxh32.with({ engine: "wasm" }).value(abc),
  () => xxh64.with({ engine: "wasm" }).value(abc),
].map((use) => [nearOverflow(use), use().toString(16)]);

// A step that throws leaves a rolling hash as it was.
const roll = rollingBuzhash({ window: 1 });
roll(1);
const rolled = nearOverflow(() => roll(0));

// A state that keeps its message has all of an update or none, or it refuses.
const states = Array.from({ length: 3000 }, () => murmur2.create());
let used = 0;
nearOverflow(() => (murmur2.update(states[used++ % 3000], "123456789"), 0));
const kept = states.slice(0, used).flatMap((state) => {
  try {
    return murmur2.digest(state);
  } catch (error) {
    if (error.message.startsWith("Cannot use")) return [];
    throw error;
  }
});

console.log(JSON.stringify({ found, rolled, kept, overflows }));
