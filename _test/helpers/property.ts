// A random walk over states: whatever is done to them, on whichever engine, each
// must end in the digest that one call gives for the same bytes.

import { assertEquals } from "@std/assert";
import { encodeHex } from "@std/encoding";
import { Buffer } from "node:buffer";
import * as hmac from "../../hmac.ts";
import { onEachEngine } from "./conformance.ts";
import {
  CRYPTOGRAPHIC,
  EVERY_HASH,
  KEYED,
  PARAMETERIZED,
  withAnyParameters,
  withKey,
} from "./every_hash.ts";
import { seeded } from "./random.ts";
import { ROWS } from "../table/mod.ts";

const utf8 = (text) => new TextEncoder().encode(text);

/** The same bytes, three bytes into a larger buffer that is not zero. */
function inside(bytes, Memory = ArrayBuffer) {
  const all = new Uint8Array(new Memory(bytes.length + 8)).fill(0xaa);
  all.set(bytes, 3);
  return all.subarray(3, 3 + bytes.length);
}

/** Each way to pass bytes. */
const FORMS = [
  (bytes) => bytes,
  (bytes) => bytes.buffer,
  (bytes) => [...bytes],
  (bytes) => Buffer.from(bytes),
  (bytes) => inside(bytes),
  (bytes) => inside(bytes, SharedArrayBuffer),
  (bytes) => new DataView(inside(bytes).buffer, 3, bytes.length),
  (bytes) => new Int8Array(bytes.buffer),
  (bytes) => bytes.length % 2 ? bytes : new Uint16Array(bytes.buffer),
  (bytes) => bytes.length % 8 ? bytes : new Float64Array(bytes.buffer),
];

/** A state, and a model of it: bytes, then the text that has come since. */
class Walker {
  constructor(state, resumable, bytes = Buffer.alloc(0), text = "") {
    Object.assign(this, { state, resumable, bytes, text });
  }

  append(data) {
    if (typeof data === "string") this.text += data;
    else if (data.length) {
      this.bytes = Buffer.concat([this.bytes, utf8(this.text), data]);
      this.text = "";
    }
  }

  fork(state) {
    return new Walker(state, this.resumable, this.bytes, this.text);
  }

  get message() {
    return new Uint8Array(Buffer.concat([this.bytes, utf8(this.text)]));
  }

  /** The first half of a surrogate pair is not counted yet. */
  get length() {
    const held = /[\ud800-\udbff]/.test(this.text.slice(-1)) ? 3 : 0;
    return this.bytes.length + utf8(this.text).length - held;
  }
}

/** Bytes or text of up to `2 ** scale` bytes, often at the edge of a block. */
function nextPiece(random, walker, blockSize, scale) {
  let size = random.below(2 << random.below(scale));
  if (!random.below(3)) {
    const edge = random.pick([blockSize, blockSize, 256, 1024]);
    const past = (walker.length + size) % edge;
    size = Math.max(
      0,
      size + edge - past + random.pick([-17, -9, -8, -1, 0, 0, 1]),
    );
  }
  switch (random.below(8)) {
    case 0:
      return "x".repeat(size);
    case 1:
    case 2:
      return random.text(size >> 1);
    case 3:
      return new Uint8Array(size).fill(random.pick([0, 0x80, 0xff]));
    default:
      return random.bytes(size);
  }
}

/** Walks `steps` steps. With no `reference`, one call on `js` stands in for it. */
export function walk({ hash, reference }, { seed, steps, scale }) {
  const random = seeded(seed);
  const engines = onEachEngine(hash);
  const expected = reference ?? hash.with({ engine: "js" }).hex;
  const where = `${hash.name}, seed ${seed}`;
  const any = () => random.pick(engines);
  const asInput = (data) =>
    typeof data === "string" ? data : random.pick(FORMS)(data);
  // A TCP segment is the only message with a limit in reach.
  const longest = hash.name === "tcp-ipv4" ? 65000 : Infinity;
  const walkers = [];

  const finish = ({ state, message }) => {
    const digest = expected(message);
    const last = random.below(2)
      ? any().digest(state)
      : encodeHex(any().finish(state));
    assertEquals(last, digest, `${where}: in pieces`);
    assertEquals(any().hex(asInput(message)), digest, `${where}: at once`);
  };

  for (let step = 0; step < steps; step++) {
    if (!walkers.length || !random.below(12)) {
      const resumable = !random.below(2);
      walkers.push(new Walker(any().create({ resumable }), resumable));
    }
    const walker = random.pick(walkers);
    const move = random.below(10);
    if (move === 0) walkers.push(walker.fork(any().clone(walker.state)));
    else if (move < 3 && walker.resumable) {
      const restored = any().restore(any().save(walker.state));
      if (move === 1) walker.state = restored;
      else walkers.push(walker.fork(restored));
    } else {
      const room = Math.max(0, (longest - walker.length) / 3);
      const piece = nextPiece(random, walker, hash.blockSize, scale).slice(
        0,
        room,
      );
      walker.append(piece);
      any().update(walker.state, asInput(piece));
      // A state must not lean on the caller's memory.
      piece.fill?.(0x55);
    }
    assertEquals(any().bytesHashed(walker.state), walker.length, where);
    if (walkers.length > 3 || !random.below(12)) {
      finish(...walkers.splice(random.below(walkers.length), 1));
    }
  }
  walkers.forEach(finish);
}

/** HMAC under a random key. Its reference is RFC 2104 over the plain hash. */
function hmacOf(hash, random) {
  const { blockSize, digestSize } = hash;
  const key = random.bytes(
    random.pick([1, 20, blockSize, blockSize + 1, 3 * blockSize]),
  );
  const H = (...parts) =>
    hash.with({ engine: "js" }).hash(Buffer.concat(parts));
  const keepsKey = /^(cubehash|fugue|hamsi|luffa)/.test(hash.name);
  const least = keepsKey ? key.length : digestSize;
  const block = new Uint8Array(Math.ceil(least / blockSize) * blockSize);
  block.set(key.length > block.length ? H(key) : key);
  const pad = (byte) => block.map((own) => own ^ byte);
  return {
    hash: hmac.keyed(hash, key),
    reference: (message) => encodeHex(H(pad(0x5c), H(pad(0x36), message))),
  };
}

/** What to walk over, by the name of the group. */
export const SUBJECTS = {
  "every hash of the registry": () =>
    EVERY_HASH.map((hash) => ROWS.find((row) => row.hash === hash) ?? { hash }),
  "every row with parameters": () =>
    ROWS.filter((row) => !EVERY_HASH.includes(row.hash)),
  "every hash that takes a key": (random) =>
    KEYED.map((hash) => ({ hash: withKey(hash, random.bytes(256)) })),
  "random parameters": (random) =>
    PARAMETERIZED.map((hash) => ({ hash: withAnyParameters(hash, random) })),
  "HMAC over every cryptographic hash": (random) =>
    CRYPTOGRAPHIC.map((hash) => hmacOf(hash, random)),
};
