// Saved states. Damage must be refused. With the checksum mended a state may be
// taken, and its digest means nothing, but it must end, and harm no other state.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { crc32 } from "node:zlib";
import * as hmac from "../../hmac.ts";
import {
  CRYPTOGRAPHIC,
  EVERY_HASH,
  PARAMETERIZED,
  withAnyParameters,
} from "../helpers/every_hash.ts";
import { mutateBytes, unlessRefused } from "./mutate.ts";

const REFUSED = /^Cannot restore \S+ state: /;
const TOO_LONG =
  /^Cannot (hash: the message reaches 2\^53|finish \S+: the segment has)/;
const WORDS = [
  0,
  1,
  -1,
  255,
  256,
  0xffff,
  2 ** 16,
  2 ** 30,
  2 ** 31 - 1,
  -(2 ** 31),
];

/** CRCs are a third of the registry, and share their code. */
const OTHERS = EVERY_HASH.filter(({ name }) => !/^crc\d+-/.test(name));

function pickHash(random) {
  const kind = random.below(8);
  if (kind === 0) return hmac.keyed(random.pick(CRYPTOGRAPHIC), "key");
  if (kind < 4) return withAnyParameters(random.pick(PARAMETERIZED), random);
  return random.pick(kind === 4 ? EVERY_HASH : OTHERS);
}

/** Changes one field of docs/saved-state.md, or any bytes. */
function forge(random, saved) {
  const body = Buffer.from(saved.subarray(0, -4));
  const contentsAt = 18 + body.readUInt32LE(14);
  const count = body.length - contentsAt >> 2;
  const kind = random.below(8);
  if (kind === 0) return mutateBytes(random, body);
  if (kind === 1) body[random.below(18)] = random.below(256);
  else if (kind === 2) {
    // A power of two keeps the size of the pending input right.
    const bit = 1n << BigInt(random.below(56));
    const ones = (1n << 53n) - bit;
    const length = body.readBigUInt64LE(4) | (random.below(2) ? bit : ones);
    body.writeBigUInt64LE(BigInt.asUintN(64, length), 4);
  } else if (kind === 3) body.set(random.bytes(4 * count), contentsAt);
  else if (count) {
    const word = random.below(random.below(2) ? count : Math.min(count, 32));
    const value = random.below(2)
      ? random.pick(WORDS)
      : random.below(2 ** 32) | 0;
    body.writeInt32LE(value, contentsAt + 4 * word);
  }
  return body;
}

/** Appends the right checksum. */
export function sealed(body) {
  const saved = Buffer.concat([body, Buffer.alloc(4)]);
  saved.writeUInt32LE(crc32(body), body.length);
  return saved;
}

export function tryInput(random, note) {
  const base = pickHash(random);
  const engine = random.pick(base.engines());
  const hash = base.with({ engine });
  note(`${hash.name} on ${engine}`);
  const piece = () => random.bytes(random.below(2 << random.below(12)));
  const [head, tail] = [piece(), piece()];
  const digest = hash.hex(Buffer.concat([head, tail]));
  const state = hash.create({ resumable: true });
  hash.update(state, head);
  const saved = hash.save(state);

  const isForged = random.below(4) > 0;
  const input = isForged
    ? sealed(forge(random, saved))
    : mutateBytes(random, saved);
  const isIntact = Buffer.compare(input, saved) === 0;
  const restored = unlessRefused(REFUSED, () => hash.restore(input));
  if (isIntact || !isForged) {
    assert.equal(!!restored, isIntact, "Wrong verdict");
  }
  if (!restored) return false;

  const result = unlessRefused(TOO_LONG, () => {
    assert(Buffer.from(input).equals(hash.save(restored)), "Not saved alike");
    hash.update(restored, tail);
    return hash.digest(restored);
  });
  if (isIntact) assert.equal(result, digest, "Wrong digest");
  hash.update(state, tail);
  assert.equal(hash.digest(state), digest, "Harm to another state");
  return true;
}
